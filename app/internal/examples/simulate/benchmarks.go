package main

// benchmarkStars stand in for observations that the benchmarks use and the repository
// does not hold. Each has about as many velocities as its star, with like errors and span.
var benchmarkStars = map[string]star{
	"HD2039": stars["HD2039"],
	"51Peg": {
		title: "51 Peg", planets: stars["51Peg"].planets, jitter: 3, seed: 1,
		campaigns: []campaign{{start: 2450000, seasons: 8, nights: 32, spacing: 290, length: 150, sigma: 6.4}},
	},
	"upsAnd": {
		title: "upsilon And", jitter: 10, seed: 1,
		planets:   []orbit{{4.6171, 70, 0.02, 60, 2450002}, {241.3, 55, 0.26, 245, 2450160}, {1280, 64, 0.27, 270, 2450000}},
		campaigns: []campaign{{start: 2448500, seasons: 13, nights: 22, spacing: 365, length: 240, sigma: 7.1}},
	},
	"muAra": {
		title: "mu Ara", jitter: 2, seed: 1,
		planets: []orbit{{9.639, 3, 0.1, 200, 2452991}, {308, 13, 0.07, 190, 2452708}, {645, 36, 0.05, 35, 2452365}, {4000, 22, 0.04, 60, 2452955}},
		campaigns: []campaign{
			{instrument: "A", start: 2451100, seasons: 17, nights: 10, spacing: 365, length: 240, sigma: 2.6},
			{instrument: "B", start: 2451400, seasons: 4, nights: 10, spacing: 365, length: 240, sigma: 5, offset: 12},
			{instrument: "C", start: 2452900, seasons: 10, nights: 15, spacing: 365, length: 200, sigma: 1.5, offset: -7},
			{instrument: "D", start: 2456500, seasons: 2, nights: 10, spacing: 365, length: 200, sigma: 1.5, offset: 3},
		},
	},
}

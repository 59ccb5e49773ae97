package examples

import "tempera/sampler/analysis"

var catalogue = []Example{
	{
		ID: "hd2039", Title: "HD 2039: an eccentric giant", file: "simulated-HD2039.txt",
		About: "A planet of some four Jupiter masses on a stretched orbit of three years.",
		model: analysis.Model{Kind: "rv", StellarMass: 0.98},
		Original: &Original{
			Title: "HD 2039", Credit: "Tinney et al. (2003)",
			Files: []Remote{{
				Name:   "HD2039-Tinney.dat",
				Origin: "dokester/BayesicFitting/3e553ee5bff37c6bace4f456c251dd4166dba465/BayesicFitting/examples/data/HD2039-Tinney.dat",
				SHA256: "af5838c329a36f9e9bb815fa30b195aee312578f7da66bd7e8a7d19fe570d0ad",
			}},
		},
	},
	{
		ID: "hd73526", Title: "HD 73526: three rival periods", file: "simulated-HD73526.txt",
		About:  "Eighteen velocities with long gaps between them, which periods near 128, 190 and 380 days can all explain.",
		model:  analysis.Model{Kind: "rv"},
		priors: map[string]string{"P": "loguniform(0.5,3732)", "K": "modjeffreys(1,400)", "e": "uniform(0,0.95)"},
		Original: &Original{
			Title: "HD 73526", Credit: "Tinney et al. (2003)",
			Files: []Remote{{
				Name:   "HD73526_1_AAT.vels",
				Origin: "stefano-meschiari/Systemic2/494eaf1f6aea910591e7b4c1b39391614063185f/datafiles/HD73526_1_AAT.vels",
				SHA256: "1bdb4ce606384c0a3243a508fa959bc319154975854fa26839e988931cf66949",
			}},
		},
	},
	{
		ID: "hd208487", Title: "HD 208487: a second planet?", file: "simulated-HD208487.txt",
		About: "One planet is plain to see. Compare models to weigh the case for another.",
		model: analysis.Model{Kind: "rv"}, components: 2,
		priors: map[string]string{"P": "loguniform(10,3000)", "K": "modjeffreys(1,100)", "e": "uniform(0,0.8)"},
		Original: &Original{
			Title: "HD 208487", Credit: "Butler et al. (2006)",
			Files: []Remote{{
				Name:   "HD208487_1_AAT.vels",
				Origin: "stefano-meschiari/Systemic2/494eaf1f6aea910591e7b4c1b39391614063185f/datafiles/HD208487_1_AAT.vels",
				SHA256: "c696c0c86b3c228c34e88cdde0e73661a8cd2e2eae00795e111be7e6713d0578",
			}},
		},
	},
	{
		ID: "14her", Title: "14 Her: a slow, clear orbit", file: "simulated-14Her.txt",
		About: "A strong signal with small errors: a good first fit.",
		model: analysis.Model{Kind: "rv"},
		Original: &Original{
			Title: "14 Her", Credit: "Butler et al. (2003)",
			Files: []Remote{{
				Name:   "14Her.txt",
				Origin: "andrewcumming/phys512/97889344d9bb87dde894eb36be64c9734eec035e/rvs.txt",
				SHA256: "7b7502547c1bee819164356a5aceba3aa18c492ed6984a1146a1d7128af94a5c",
			}},
		},
	},
	{
		ID: "51peg", Title: "51 Peg: a hot Jupiter, two instruments", file: "simulated-51Peg.txt",
		About: "The points look like noise until they are folded on a period of 4.23 days. Each instrument has its own zero.",
		model: analysis.Model{Kind: "rv"},
		Original: &Original{
			Title: "51 Peg", Credit: "Butler et al. (2006) and Naef et al. (2004)",
			Files: []Remote{{
				Name:   "51Peg_1_LICK.vels",
				Origin: "stefano-meschiari/Systemic2/494eaf1f6aea910591e7b4c1b39391614063185f/datafiles/51Peg_1_LICK.vels",
				SHA256: "4292ad88f932bbdc7a45f779a1e1c5afa85b595cca3d29a628b0971f01bb9a13",
			}, {
				Name:   "51Peg_2_ELODIE.vels",
				Origin: "stefano-meschiari/Systemic2/494eaf1f6aea910591e7b4c1b39391614063185f/datafiles/51Peg_2_ELODIE.vels",
				SHA256: "c8a549008a5b9e6aff9d60b2087521f9767249f63612362e946416c40426f78b",
			}},
		},
	},
	{
		ID: "active-star", Title: "A transiting planet of an active star", file: "simulated-active-star.txt",
		About: "The light curve gives the period, the radius and the star's rotation. The mass must come from velocities in which the star's spots outweigh the planet.",
		model: analysis.Model{Kind: "rv", GP: "rotation", StellarMass: 0.8},
		priors: map[string]string{
			"P1": "normal(3.7421,0.00002)", "tc1": "normal(2459641.327,0.001)", "e1": "fixed(0)",
			"radius1": "normal(1.9,0.07)", "stellarMass": "normal(0.8,0.03)",
			"gpPeriod": "normal(18,1)", "gpDeltaQ": "fixed(1)", "gpMix": "loguniform(0.1,10)",
		},
	},
	{
		ID: "binary", Title: "A double-lined binary", file: "simulated-binary.txt",
		About: "The lines of both stars are seen, and move in opposite directions. The ratio of their speeds is that of their masses.",
		model: analysis.Model{Kind: "rv"},
	},
	{
		ID: "21cm", Title: "Hydrogen at 21 cm: three lines", file: "simulated-21cm.txt",
		About: "Gas in each spiral arm along the line of sight moves at its own speed, and adds a line.",
		model: analysis.Model{Kind: "lines", Sign: "emission"}, components: 3,
		Original: &Original{
			Title: "Hydrogen at l = 100°, b = 0°", Credit: "the Leiden/Argentine/Bonn survey",
			Files: []Remote{{
				Name:   "LAB_l100_b0.txt",
				Origin: "varenius/salsa/b12912206f5f9e3925a6cdab24fda618e7bf2b7e/SalsaSpectrum/Example/lab.txt",
				SHA256: "a36e290c9002c2957f92ee66cbb72781645d9031e827d52721882d34bd34b265",
			}},
		},
	},
	{
		ID: "galaxy", Title: "A galaxy: named lines, and their redshift", file: "simulated-galaxy.txt",
		About: "Eight emission lines share one redshift, which is found with no guess, and one velocity width.",
		model: analysis.Model{Kind: "lines", Rest: "Halpha+NII, Hbeta+OIII, SII", Medium: "vacuum", Resolution: 2000}, components: 8,
	},
	{
		ID: "photons", Title: "An X-ray line, in photon counts", file: "simulated-photons.txt",
		About: "With a photon or none in most channels, Gaussian errors would bias the fit. The Poisson likelihood does not.",
		model: analysis.Model{Kind: "lines", Likelihood: "poisson"},
	},
	{
		ID: "weak-line", Title: "A weak line: is it there?", file: "simulated-weak-line.txt",
		About: "The line is so faint that bumps in the noise compete with it, as small islands in the posterior of its centre.",
		model: oneNarrowLine, priors: narrowLinePriors,
	},
	{
		ID: "table12-4", Title: "Gregory's Table 12.4: one line", file: "table-12.4.txt",
		About: "A spectrum of 64 channels with noise of 1 mK, simulated for an exercise in Gregory (2005).",
		model: oneNarrowLine, priors: narrowLinePriors, sigma: 1,
	},
	{
		ID: "table12-5", Title: "Gregory's Table 12.5: one line or two?", file: "table-12.5.txt",
		About: "Two blended sinc lines, or one? Simulated for an exercise in Gregory (2005). The noise is taken to be 0.3 mK.",
		model: analysis.Model{Kind: "lines", Shape: "sinc", Baseline: "constant", Noise: "none"}, components: 2, sigma: 0.3,
		priors: map[string]string{"amplitude": "uniform(0,10)", "baseline": "uniform(0,10)", "centre": "uniform(1,5)", "width": "fixed(1.5)"},
	},
	{
		ID: "outliers", Title: "A straight line with outliers", file: "simulated-outliers.txt",
		About:  "Three of the 25 points are wild. They drag a least-squares line away, and Student-t noise brings it back.",
		model:  analysis.Model{Kind: "formula", Formula: "a + b*x", Noise: "none"},
		priors: map[string]string{"a": "uniform(-20,20)", "b": "uniform(-5,5)"},
	},
	{
		ID: "flare", Title: "An X-ray flare: when did the rate change?", file: "simulated-flare.txt",
		About: "Photons from a young star, counted in equal bins of time.",
		model: analysis.Model{Kind: "counts"}, components: 2,
		Original: &Original{
			Title: "COUP 551", Credit: "the Chandra Orion Ultradeep Project, binned by Haran",
			Files: []Remote{{
				Name:   "COUP551_rates.dat",
				Origin: "MatusChladek/MCMC-in-Change-point-Analysis/0f65269f07b69e42eddf8ed647517176c3e2d6c8/COUP551_rates.dat",
				SHA256: "b3d856c4b24ceb8bf242009001d820b8184de29cb62925d31e09402fbcd533b3",
			}},
		},
	},
}

var (
	oneNarrowLine    = analysis.Model{Kind: "lines", Baseline: "none", Noise: "none"}
	narrowLinePriors = map[string]string{"amplitude": "loguniform(0.1,100)", "centre": "uniform(1,44)", "width": "fixed(2)"}
)

package vocab

import (
	"strings"
	"unicode"

	"tempera/internal/lazy"
)

// Quantity is what a column measures.
type Quantity int

// The quantities. Other is a known name that is of no use here, such as a line bisector.
const (
	Unnamed Quantity = iota
	JulianDate
	Time
	Velocity
	Axis // wavelength, frequency, energy or channel
	LogWavelength
	Flux
	Count
	Bin
	PlainX
	PlainY
	Instrument
	Star
	Index
	Other
)

// Spread is the way in which a column states an uncertainty.
type Spread int

// The ways of stating an uncertainty.
const (
	None Spread = iota
	Deviation
	Variance
	InverseVariance
	// Fraction is the deviation divided by the value.
	Fraction
)

// Name is what a column's heading says.
type Name struct {
	Quantity Quantity
	Spread   Spread
	// Stem is the heading without its case, punctuation and words for "error",
	// so that a value and its error have the same one.
	Stem string
	// Qualified is set when the heading has words that are not understood.
	Qualified bool
	// Sided is set for the upper or lower of two errors.
	Sided bool
	// Counted is set for an axis that only numbers pixels or channels.
	Counted bool
}

// Known reports whether anything in the heading was understood.
func (n Name) Known() bool { return n.Quantity != Unnamed || n.Spread != None }

var quantities = func() map[string]Quantity {
	table := map[string]Quantity{}
	for quantity, words := range map[Quantity]string{
		JulianDate: "jd bjd hjd mjd rjd jdb btjd bkjd tjd bmjd hmjd jdutc bjdtdb bjdutc hjdutc julian jda",
		Time: "t time times epoch date datetime timestamp dateobs obstime day days year years yr ut utc tstart " +
			"zeit datum temps tiempo fecha tempo tijd czas время дата 时间 時間",
		Velocity: "rv rvs vrad radvel rvel vr vel velo velocity velocities mnvel v rvc mlcrv drvmlc rva vhelio vhel hrv vlsr vopt " +
			"radialvelocity speed geschwindigkeit radialgeschwindigkeit vitesse velocidad velocita скорость 速度",
		Axis: "wavelength wavelengths wave wavel wav wl lambda lam λ wavenumber frequency freq nu ν energy channel chan ch pixel pix " +
			"wellenlange frequenz kanal fréquence awav",
		LogWavelength: "loglam loglambda logwave",
		Flux: "flux fluxes flam fnu intensity signal amplitude brightness temperature temp tb tmb ta tant power spectrum spec " +
			"absorbance transmission mag magnitude fluss intensitat rate",
		Count:      "counts count cts cnt cnts events photons ncounts anzahl",
		Bin:        "bin bins tbin",
		PlainX:     "x",
		PlainY:     "y value values val",
		Instrument: "instrument instruments inst instr ins tel telescope spectrograph observatory dataset source facility setup instrumento teleskop",
		Star:       "star name object target system starname objname hd hip gj tic kic stern",
		Index:      "index idx row no nr num recno seq unnamed",
		Other: "fwhm bis bisector span contrast berv bary drift sn snr airmass exptime texp exposure exp sindex svalue shk smw rhk logrhk " +
			"halpha ha crx dlw sky model continuum cont mask flag flags quality weight phase residual residuals resid res oc fit " +
			"other note notes comment comments remark remarks file filename zpoint offset wdisp background bkg ra dec sys width",
	} {
		for word := range set(words) {
			table[Unaccent(word)] = quantity
		}
	}
	return table
}()

var (
	errorWords = set("e err errs error errors sigma sig σ unc uncert uncertainty uncertainties sd std stdev stddev stderr rms noise ± " +
		"fehler unsicherheit erreur incertitude errore erro incertidumbre fout ошибка погрешность 误差 誤差")
	sideWords = set("lo low lower hi high up upper down dn plus minus pos neg")
	fillers   = set("radial rad of in the obs observed observation measured barycentric heliocentric relative rel corrected corr tdb " +
		"lsr mid formal internal standard 1 antenna")
)

// Classify reads a heading that has no unit in it.
func Classify(heading string) Name {
	var name Name
	var stem []string
	if len(heading) > 200 {
		return name
	}
	heading, squared, inverse := withoutPowers(heading)
	all := words(heading)
	for _, word := range all {
		switch {
		case word == "ivar" || word == "invvar":
			name.Spread = InverseVariance
		case word == "var" || word == "variance":
			name.Spread = Variance
		case errorWords[word]:
			name.Spread = Deviation
		case sideWords[word]:
			name.Sided = true
		default:
			if rest, ok := withoutErrorAffix(word); ok {
				name.Spread, word = Deviation, rest
			}
			name.learn(word)
			if !fillers[word] {
				stem = append(stem, word)
			}
		}
	}
	name.Stem = strings.Join(stem, " ")
	phrase := strings.Join(all, " ")
	switch {
	case name.Spread == None:
	case inverse && (squared || name.Spread == Variance):
		name.Spread = InverseVariance
	case inverse:
		name.Spread, name.Quantity = None, Other
	case squared:
		name.Spread = Variance
	case fractional.Get().MatchString(phrase):
		name.Spread, name.Stem = Fraction, strings.TrimSpace(fractionWord.Replace(name.Stem))
	case strings.Trim(heading, "+-") != heading:
		name.Sided = true
	}
	switch phrase {
	case "obs":
		name.Quantity = Instrument
	case "t b", "t a", "t mb", "t ant":
		name.Quantity, name.Qualified = Flux, false
	case "o c":
		name.Quantity = Other
	}
	return name
}

var (
	square       = lazy.NewRegexp(`(?i)(?:(?:\^|\*\*)\{?(-?)2\}?|(⁻?)²|[ _]sq(?:uared)?)$`)
	reciprocal   = lazy.NewRegexp(`(?i)^1 ?/|(?:^|[ _])inv(?:erse)?[ _]?(var|sig|err)`)
	fractional   = lazy.NewRegexp(`\b(?:rel|relative|frac|fractional) (?:err|error|sigma|unc|uncertainty)$|\b(?:err|error|sigma|unc) (?:rel|frac)$`)
	fractionWord = strings.NewReplacer("fractional", "", "frac", "")
)

// withoutPowers takes the arithmetic out of headings such as "1/sigma^2" and "flux_inv_var".
func withoutPowers(heading string) (rest string, squared, inverse bool) {
	if m := square.Get().FindStringSubmatch(heading); m != nil {
		heading, squared, inverse = strings.TrimSuffix(heading, m[0]), true, m[1]+m[2] != ""
	}
	rest = reciprocal.Get().ReplaceAllString(heading, " $1")
	return rest, squared, inverse || rest != heading
}

// learn takes in one word of a heading. The first quantity named counts, unless
// a later word overrules it, as in "RV drift" or "time (BJD)".
func (n *Name) learn(word string) {
	quantity, known := quantities[word]
	if !known {
		quantity = quantities[strings.TrimRight(word, "0123456789")]
	}
	switch {
	case quantity == Unnamed:
		n.Qualified = n.Qualified || !fillers[word] && !unicode.IsDigit(rune(word[0]))
	case n.Quantity == Unnamed, quantity == Other, quantity == JulianDate && n.Quantity == Time,
		quantity == Instrument && n.Quantity == Velocity, quantity == Star && n.Quantity == Instrument && word != "name":
		n.Quantity, n.Counted = quantity, quantity == Axis && (strings.HasPrefix(word, "pix") || strings.HasPrefix(word, "ch") || word == "kanal")
	}
}

// withoutErrorAffix finds the quantity in names such as "errvel", "svrad", "dy" and "fluxerr".
func withoutErrorAffix(word string) (string, bool) {
	if quantities[word] != Unnamed {
		return word, false
	}
	measured := func(rest string) bool {
		q := quantities[strings.TrimRight(rest, "0123456789")]
		return q == Velocity || q == Flux || q == PlainY || q == PlainX || q == Count || rest == "f"
	}
	for _, affix := range []string{"error", "err", "sigma", "sig", "unc", "σ", "e"} {
		if rest, ok := strings.CutSuffix(word, affix); ok && measured(rest) && affix != "e" {
			return rest, true
		}
		if rest, ok := strings.CutPrefix(word, affix); ok && measured(rest) {
			return rest, true
		}
	}
	if rest := word[1:]; (word[0] == 's' || word[0] == 'd') && measured(rest) {
		return rest, true
	}
	return word, false
}

var humps = lazy.NewRegexp(`([a-z]{2})([A-Z][a-z])`)

func words(heading string) []string {
	return strings.FieldsFunc(strings.ToLower(humps.Get().ReplaceAllString(Unaccent(heading), "$1 $2")), func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '±'
	})
}

var starName = lazy.NewRegexp(`(?i)^(HD|HIP|HR|GJ|Gl|Gliese|BD|CD|TIC|KIC|KOI|TOI|EPIC|TYC|WASP|HAT-P|Kepler|K2|CoRoT|2MASS J|Gaia DR\d)[ _+-]*\d`)

// IsStar reports whether a label starts as the names in the common star catalogues do.
func IsStar(label string) bool { return starName.Get().MatchString(label) }

// Unaccent removes the accents of Western European letters, whether they are
// composed or not. The full Unicode tables would swell the download.
func Unaccent(text string) string {
	const bare = "AAAAAAÆCEEEEIIIIÐNOOOOO×ØUUUUYÞßaaaaaaæceeeeiiiiðnooooo÷øuuuuyþy" // U+00C0 to U+00FF
	return strings.Map(func(r rune) rune {
		switch {
		case r >= 0xC0 && r <= 0xFF:
			return []rune(bare)[r-0xC0]
		case r >= 0x300 && r <= 0x36F:
			return -1
		}
		return r
	}, text)
}

// IsErrorHeading reports whether a heading can hardly name anything but an uncertainty.
func IsErrorHeading(heading string) bool {
	heading = strings.ToLower(heading)
	for _, word := range []string{"err", "sigma", "σ", "unc", "ivar", "±", "fehler"} {
		if strings.Contains(heading, word) {
			return true
		}
	}
	return false
}

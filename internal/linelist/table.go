package linelist

// Sources of the table, as the manual and the form credit them.
const (
	sdss  = "the SDSS line list, in vacuum"
	nist  = "NIST's air wavelengths, converted"
	radio = "the laboratory frequency"
)

// Known lists the lines that have names.
func Known() []Line {
	optical := func(name, label string, angstroms float64, sign Sign) Line {
		return Line{Name: name, Label: label, Angstroms: angstroms, Sign: sign, Source: sdss}
	}
	weaker := func(l Line, partner string, ratio float64) Line {
		l.Partner, l.Ratio = partner, ratio
		return l
	}
	permitted := func(l Line) Line {
		l.Permitted = true
		return l
	}
	rotational := func(name, label string, megahertz float64) Line {
		return Line{Name: name, Label: label, Angstroms: angstromHertz / (megahertz * 1e6), Source: radio}
	}
	sodium := func(name, label string, air float64) Line {
		return Line{Name: name, Label: label, Angstroms: ToVacuum(air), Sign: Absorption, Source: nist}
	}
	return []Line{
		permitted(optical("Halpha", "Hα", 6564.61, Either)),
		permitted(optical("Hbeta", "Hβ", 4862.68, Either)),
		permitted(optical("Hgamma", "Hγ", 4341.68, Either)),
		permitted(optical("Hdelta", "Hδ", 4102.89, Either)),
		weaker(optical("NII6548", "[N II] 6548", 6549.86, Emission), "NII6583", 2.94),
		optical("NII6583", "[N II] 6583", 6585.27, Emission),
		weaker(optical("OIII4959", "[O III] 4959", 4960.30, Emission), "OIII5007", 2.99),
		optical("OIII5007", "[O III] 5007", 5008.24, Emission),
		optical("OII3726", "[O II] 3726", 3727.09, Emission),
		optical("OII3729", "[O II] 3729", 3729.88, Emission),
		optical("SII6716", "[S II] 6716", 6718.29, Emission),
		optical("SII6731", "[S II] 6731", 6732.68, Emission),
		optical("CaK", "Ca II K", 3934.78, Absorption),
		optical("CaH", "Ca II H", 3969.59, Absorption),
		sodium("NaD2", "Na I D₂", 5889.95),
		sodium("NaD1", "Na I D₁", 5895.92),
		rotational("HI", "H I 21 cm", 1420.405752),
		rotational("CO10", "CO (1–0)", 115271.202),
		rotational("CO21", "CO (2–1)", 230538.000),
		rotational("CO32", "CO (3–2)", 345795.990),
		rotational("13CO10", "¹³CO (1–0)", 110201.354),
	}
}

// Group is lines that are fitted together.
type Group struct {
	Name, Label string
	// Members are names, as Parse takes them.
	Members string
}

// Groups lists the groups that have names.
func Groups() []Group {
	return []Group{
		{"Halpha+NII", "Hα with [N II]", "Halpha,NII6548,NII6583"},
		{"Hbeta+OIII", "Hβ with [O III]", "Hbeta,OIII4959,OIII5007"},
		{"NII", "[N II] doublet", "NII6548,NII6583"},
		{"OIII", "[O III] doublet", "OIII4959,OIII5007"},
		{"SII", "[S II] doublet", "SII6716,SII6731"},
		{"OII", "[O II] doublet", "OII3726,OII3729"},
		{"NaD", "Na D", "NaD2,NaD1"},
		{"CaHK", "Ca H and K", "CaK,CaH"},
		{"Balmer", "The Balmer series", "Halpha,Hbeta,Hgamma,Hdelta"},
	}
}

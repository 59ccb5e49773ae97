package summary

// The tests that need a whole run stand outside the package, which that run imports.
var WantNear, WantSaid, Highest, MAPOf = wantNear, wantSaid, highest, mapOf

//go:build sheet || !js

package app

import "tempera/app/internal/sheet"

func init() { newSheet, holdsSheet = sheet.New, sheet.Holds }

package play

import "tempera/app/internal/ui"

// Offers is for [ui.Offered].
func (p *page) Offers(panel ui.Panel) bool { return p.player.Offers(panel) }

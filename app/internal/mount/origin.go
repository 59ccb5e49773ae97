package mount

import (
	"net/url"
	"strings"
)

// within reports whether an address lies in the site's own folder. Other folders of the
// same server are strangers too: they may hold what only this reader is allowed to see.
func within(site, address *url.URL) bool {
	rest, below := strings.CutPrefix(address.Path, site.Path)
	// Some servers take "%2e%2e", "..;" or "..\" for the folder above, and some decode twice.
	climbs := strings.Contains(rest, "..") || strings.ContainsAny(rest, `\%`)
	return address.Scheme == site.Scheme && address.Host == site.Host && below && !climbs
}

// whereFrom names the place of an address that is not within the site.
func whereFrom(site, address *url.URL) string {
	if address.Host == site.Host {
		return address.Host + address.EscapedPath() + ", outside Tempera’s own folder"
	}
	return address.Host + ", which will see that you asked for it"
}

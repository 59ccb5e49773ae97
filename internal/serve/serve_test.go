package serve

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"testing"
	"testing/fstest"
)

func TestHandler(t *testing.T) {
	handler := Handler(fstest.MapFS{
		"index.html":       {Data: []byte("home")},
		"fit/index.html":   {Data: []byte("fit")},
		"assets/a.wasm":    {Data: []byte("plain")},
		"assets/a.wasm.br": {Data: []byte("brotli")},
		"assets/a.wasm.gz": {Data: []byte("gzipped")},
	})
	for _, c := range []struct {
		path, accepts string
		status        int
		body          string
		header, value string
	}{
		{"/", "", 200, "home", "Content-Security-Policy", strings.ReplaceAll(Policy, "'self'", "'self' http://example.com")},
		{"/fit/", "br", 200, "fit", "Cache-Control", "no-cache"},
		{"/fit", "", 302, "", "Location", "./fit/"},
		{"/assets/a.wasm", "", 200, "plain", "Content-Type", "application/wasm"},
		{"/assets/a.wasm", "gzip, br", 200, "brotli", "Content-Encoding", "br"},
		{"/assets/a.wasm", "gzip", 200, "gzipped", "Content-Encoding", "gzip"},
		{"/assets/gone.wasm", "", 404, "404 page not found\n", "Cache-Control", ""},
		{"/assets/", "", 404, "404 page not found\n", "Cache-Control", ""},
	} {
		request, response := httptest.NewRequest(http.MethodGet, c.path, nil), httptest.NewRecorder()
		request.Header.Set("Accept-Encoding", c.accepts)
		handler.ServeHTTP(response, request)
		if got := response.Header().Get(c.header); response.Code != c.status || response.Body.String() != c.body || got != c.value {
			t.Errorf("%s: %d %q with %s %q, want %d %q with %q", c.path, response.Code, response.Body, c.header, got, c.status, c.body, c.value)
		}
	}
}

func TestAStrangeHostDoesNotReachThePolicy(t *testing.T) {
	if got := policyAt("a; script-src *"); got != Policy {
		t.Errorf("the policy is %s", got)
	}
}

func TestNetlifySendsTheSameHeaders(t *testing.T) {
	settings, err := os.ReadFile("../../netlify.toml")
	if err != nil {
		t.Fatal(err)
	}
	for key, value := range Headers("assets/any") {
		if line := fmt.Sprintf("%s = %q", key, value); !strings.Contains(string(settings), line) {
			t.Errorf("netlify.toml lacks %s", line)
		}
	}
}

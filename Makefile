# Vector instructions for WebAssembly need this toolchain, which go fetches by itself.
export GOTOOLCHAIN := go1.27.3
export GOEXPERIMENT := simd

PORT ?= 8080
LINT_VERSION := v2.15.0
TOOLS := $(CURDIR)/.tools
LINT := $(TOOLS)/lint-$(LINT_VERSION)/golangci-lint
WASM := GOOS=js GOARCH=wasm
NPM := node_modules/.package-lock.json
BUILD := go build -trimpath -ldflags='-s -w'
SITE = go run ./cmd/build $(if $(DATA),-data '$(DATA)')
PLATFORMS := linux-amd64 linux-arm64 darwin-amd64 darwin-arm64 windows-amd64
BENCH ?= .
# The packages whose vector code has a scalar twin.
TWINS := ./internal/vec ./sampler/internal/kepler ./sampler/internal/mixture ./sampler/internal/periodogram

.PHONY: run dev site cli install release test lint test-go test-browser test-webkit e2e bench validate browsers clean

run: $(NPM)
	$(SITE) -address http://127.0.0.1:$(PORT)/ -serve $(PORT)

# One module and no compression: seconds, where a full build takes a minute.
dev: $(NPM)
	$(SITE) -quick -serve $(PORT)

site: $(NPM)
	$(SITE) $(if $(URL),-address '$(URL)')

cli:
	$(BUILD) -o bin/tempera ./cmd/tempera

install:
	CGO_ENABLED=0 go install -trimpath -ldflags='-s -w' ./cmd/tempera

release: $(NPM)
	rm -rf release
	$(SITE) -zip release/tempera-site.zip
	cp release/tempera-site.zip cmd/tempera/site.zip
	for p in $(PLATFORMS); do \
		CGO_ENABLED=0 GOOS=$${p%-*} GOARCH=$${p#*-} $(BUILD) -tags release -o release/tempera-$$p/ ./cmd/tempera || exit; \
		cp LICENSE release/tempera-$$p/; \
	done
	rm cmd/tempera/site.zip

test: $(NPM)
	$(MAKE) -j2 $(LINT) browsers
	$(MAKE) lint test-go test-browser

# The second run is set up as cmd/build sets up the scalar module, and so shares its compiled packages.
lint: $(LINT) $(NPM)
	$(LINT) run
	$(WASM) GOEXPERIMENT=nojsonv2,nosizespecializedmalloc GOFLAGS=-trimpath $(LINT) run --build-tags sheet ./web/... ./app ./sampler/dataset/internal/formats $(TWINS)
	npx eslint .
	npx tsc

test-go:
	go test -vet=off $$(go list ./... | grep -v /e2e)
	GOEXPERIMENT= go test -vet=off $(TWINS)

test-browser: site browsers
	TEMPERA_SITE=$(CURDIR)/dist go test -vet=off -count=1 -timeout 20m ./e2e

# The main job and a sandboxed embed in Safari's engine, which needs a display.
test-webkit: site browsers
	@command -v WebKitWebDriver >/dev/null || .ci/install webkit2gtk-driver
	@command -v xvfb-run >/dev/null || .ci/install xvfb xauth
	TEMPERA_WEBKIT=1 TEMPERA_SITE=$(CURDIR)/dist xvfb-run -a go test -vet=off -count=1 -v -run InWebKit ./e2e

# Some browser tests, on a quick build: make e2e RUN=Embed
e2e: $(NPM)
	go test -vet=off -count=$(or $(COUNT),1) -run '$(RUN)' ./e2e

# The packages with benchmarks run natively, and those of the engine again in Chromium.
BENCHED = $(sort $(dir $(shell grep -rl --include='*_test.go' '^func Benchmark' $(addprefix ./,$(1)))))
bench: site browsers
	@/usr/bin/python3 -c "import emcee, scipy" 2>/dev/null || .ci/install python3-emcee python3-scipy
	go test -p 1 -run '^$$' -bench '$(BENCH)' $(call BENCHED,app internal sampler)
	go build -o $(TOOLS)/wasmrun ./e2e/wasmrun
	@echo; echo "The same in WebAssembly, in Chromium"
	$(WASM) go test -p 1 -exec $(TOOLS)/wasmrun -run '^$$' -bench '$(BENCH)' $(call BENCHED,internal sampler)
	@echo; echo "Whole pages, in Chromium"
	TEMPERA_SITE=$(CURDIR)/dist go test -run '^$$' -bench '$(BENCH)' -benchtime 1x -timeout 30m ./e2e

# The calibrations at full size: some half an hour.
validate:
	TEMPERA_VALIDATE=1 go test -count=1 -timeout 60m -v -run 'StatedErrors|RanksOfTrue|LimitsAgree' ./sampler/analysis
	TEMPERA_VALIDATE=1 go test -count=1 -timeout 60m -v -run 'FalseAlarms|TestPower|Bent' ./sampler/internal/check
	TEMPERA_VALIDATE=1 go test -count=1 -timeout 60m -v -run AwkwardSampling ./sampler/internal/auto

browsers:
	@.ci/install chromium firefox-esr

$(NPM): package-lock.json
	@.ci/install npm
	npm ci --prefer-offline

# Without debugging data or inlining it builds a quarter sooner.
$(LINT):
	GOEXPERIMENT= GOBIN=$(@D) go install -gcflags='all=-dwarf=false -l' -ldflags='-s -w' github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)

clean:
	rm -rf bin dist release .tools .build

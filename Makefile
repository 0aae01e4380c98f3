STATICCHECK := honnef.co/go/tools/cmd/staticcheck@v0.8.2

# Generators and benchmark peers have modules of their own, which ./... passes over.
# The example module is whole only after go generate; golden/package_test.go vets it.
MODULES := $(patsubst %/go.mod,%,$(shell find . -name go.mod -not -path '*/testdata/*' -not -path '*/third_party/*' -not -path './examples/*'))

.PHONY: test race generated soak lint bench install gallery node-modules vsix

test:
	go test ./...

# make soak PROGRAMS=20000 SEED=1000000 tries more programs, or others.
PROGRAMS := 5000
SEED := 1
# Loop nests are built NESTS at a time. They have a Go cache of their own, which
# keeps only what the first batch left in it.
NESTS := 300
soak:
	@work=$$(mktemp -d) && trap 'rm -rf "$$work"' EXIT && trap exit INT TERM; status=0; \
	(cd golden/random && go test -timeout 0 -skip IsVaried -seed $(SEED) -programs $(PROGRAMS)) || status=1; \
	go test -c -o "$$work/golden.test" ./golden && cd golden || exit 1; \
	tried=0; while left=$$(($(PROGRAMS) - tried)); [ $$left -gt 0 ]; do \
		seed=$$(($(SEED) + tried)); nests=$$((left < $(NESTS) ? left : $(NESTS))); tried=$$((tried + nests)); \
		printf '%s loop nests from seed %s: ' $$nests $$seed; \
		GOCACHE="$$work/cache" "$$work/golden.test" -test.run '^TestRandomLoops$$' -loops.seed $$seed -loops.nests $$nests || status=1; \
		[ -f "$$work/warm" ] || touch "$$work/warm"; \
		find "$$work/cache" -type f -newer "$$work/warm" -delete; \
	done; exit $$status

race:
	GORACE=atexit_sleep_ms=0 go test -race -short ./rt/...

# Fails if the assembly is not what its generators make. It works on a copy.
generated:
	@set -e; copy=$$(mktemp -d); trap 'rm -rf "$$copy"' EXIT; \
	cp -R go.mod go.sum rt "$$copy"; \
	(cd "$$copy" && GOWORK=off GOFLAGS=-trimpath go generate ./rt/...); \
	diff -ru rt "$$copy/rt" || { echo "generated code is stale: run go generate ./rt/..."; exit 1; }

lint:
	@unformatted=$$(gofmt -l .) && test -z "$$unformatted" || { echo "not gofmt-clean: $$unformatted"; exit 1; }
	@set -e; for module in $(MODULES); do \
		echo "vet and staticcheck in $$module"; \
		(cd $$module && go vet ./... && go run $(STATICCHECK) ./...); \
	done
	GOOS=windows GOARCH=arm64 go vet ./cmd/... ./rt/...

# make bench PHOTOS=DIR times your own photos. INPUTS=DIR keeps the large pictures that it makes.
bench:
	go run ./golden/bench $(if $(PHOTOS),-photos "$(PHOTOS)") $(if $(INPUTS),-inputs "$(INPUTS)")

install:
	go install ./cmd/imagen2go

# The npm packages stay outside the tree, where Go's tools do not come upon them.
# The tests of examples/editors look for them here too.
NPM := $(HOME)/.cache/imagen2go-npm
EXTENSION := examples/editors/vscode
node-modules:
	@cmp -s $(EXTENSION)/package.json "$(NPM)/installed.json" || { \
		rm -rf "$(NPM)" && mkdir -p "$(NPM)" && cp $(EXTENSION)/package.json "$(NPM)" && cd "$(NPM)" && \
		npm install --ignore-scripts --no-audit --no-fund && cp package.json installed.json; }

# Packs the VS Code extension, with the packages that it needs to run.
VSIX := imagen2go.vsix
vsix: node-modules
	cp -R $(EXTENSION)/. "$(NPM)"
	cd "$(NPM)" && node_modules/.bin/vsce package --skip-license --allow-missing-repository --out packed.vsix
	mv "$(NPM)/packed.vsix" "$(VSIX)"

# Redraws the pictures of docs/gallery.md.
RUN := go run ../../cmd/imagen2go run ../../examples
gallery:
	mkdir -p docs/gallery
	cd docs/gallery && set -e; \
	$(RUN)/card.imagen; \
	$(RUN)/badge.imagen; \
	$(RUN)/chart.imagen; \
	$(RUN)/sunset.imagen output=sunset.jpg; \
	$(RUN)/watermark.imagen input=sunset.jpg; \
	$(RUN)/mandelbrot.iml output=mandelbrot.jpg columns=800 rows=600; \
	$(RUN)/dither.iml input=sunset.jpg; \
	for drawing in tree snowflake spirograph; do $(RUN)/$$drawing.sigl --size 600x450; done; \
	$(RUN)/contact.imagen files=sunset.jpg,mandelbrot.jpg,tree.png,snowflake.png,spirograph.png,dithered.png

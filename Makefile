LINT := github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0

.PHONY: build test lint bench dist site

build:
	go build -o queuelab .

test:
	go test ./...

lint:
	go vet ./...
	go run $(LINT) run ./...

# Needs a C compiler. "make bench ONLY='tick lab'" measures some rows.
bench: build
	mkdir -p .bench
	$(CC) -O2 -o .bench/baseline tick/testdata/pseudocode.c -lm
	go run ./queues/internal/bench ./queuelab .bench/baseline $(ONLY)

# Archives and their checksums, in dist. "make dist SYSTEMS=linux/amd64" builds one.
SYSTEMS := $(foreach os,linux darwin windows,$(os)/amd64 $(os)/arm64)
dist:
	GOFLAGS=-trimpath go run ./queues/internal/dist dist $(SYSTEMS)

# The page as plain files, for any static host. "make site SITE=FOLDER" writes it elsewhere.
SITE := site
site:
	GOFLAGS=-trimpath go run ./report/web/internal/site "$(SITE)"
	GOFLAGS=-trimpath go run ./queues/internal/dist --notices "$(SITE)"

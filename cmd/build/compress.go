package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"sync"

	"github.com/andybalholm/brotli"
)

// compress gives each file that shrinks a .br and a .gz twin, for servers that can send them.
func (b *builder) compress() error {
	fmt.Fprintln(os.Stderr, "Compressing")
	names := slices.DeleteFunc(slices.Collect(maps.Keys(b.files)), func(name string) bool {
		return !slices.Contains([]string{".wasm", ".js", ".css", ".html", ".svg"}, path.Ext(name))
	})
	br, gz, errs := make([][]byte, len(names)), make([][]byte, len(names)), make([]error, len(names))
	var group sync.WaitGroup
	for i, name := range names {
		group.Go(func() {
			// The best level takes ten times as long, which is worth it for what the first animation waits for.
			level := brotli.BestCompression
			if path.Ext(name) == ".wasm" && name != b.modules["light"] {
				level = 9
			}
			var brErr, gzErr error
			br[i], brErr = squeezeOnce(name, b.files[name], func(w io.Writer) io.WriteCloser {
				return brotli.NewWriterOptions(w, brotli.WriterOptions{Quality: level, LGWin: 24})
			})
			gz[i], gzErr = squeeze(b.files[name], func(w io.Writer) io.WriteCloser {
				best, _ := gzip.NewWriterLevel(w, gzip.BestCompression) // the level is a valid one
				return best
			})
			errs[i] = errors.Join(brErr, gzErr)
		})
	}
	group.Wait()
	for i, name := range names {
		b.files[name+".br"], b.files[name+".gz"] = br[i], gz[i]
	}
	return errors.Join(errs...)
}

type compressor func(io.Writer) io.WriteCloser

func squeeze(content []byte, newWriter compressor) ([]byte, error) {
	var out bytes.Buffer
	w := newWriter(&out)
	_, err := w.Write(content)
	err = errors.Join(err, w.Close())
	return out.Bytes(), err
}

// squeezeOnce keeps a module's result for later builds. Its name holds the hash of its content.
func squeezeOnce(name string, content []byte, newWriter compressor) ([]byte, error) {
	if path.Ext(name) != ".wasm" {
		return squeeze(content, newWriter)
	}
	kept := filepath.Join(workDir, path.Base(name)+".br")
	if out, err := os.ReadFile(kept); err == nil {
		return out, nil
	}
	out, err := squeeze(content, newWriter)
	if err != nil {
		return nil, err
	}
	// An interrupted build must not leave half a file under the real name.
	if err := writeFile(kept+".part", out); err != nil {
		return nil, err
	}
	return out, os.Rename(kept+".part", kept)
}

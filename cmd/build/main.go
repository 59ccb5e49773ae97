// Command build writes the site into a folder, and can serve it. Run it from the root of the repository.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"

	"tempera/internal/serve"
)

func main() {
	var b builder
	out := flag.String("out", "dist", "the `folder` to write")
	flag.BoolVar(&b.quick, "quick", false, "for development: one module, and no compression")
	flag.BoolVar(&b.draft, "draft", false, "as -quick, and without the lessons and the workbook reader")
	flag.StringVar(&b.address, "address", "", "the `URL` at which the site will be served, shown by embeds that cannot run")
	flag.StringVar(&b.data, "data", "", "a `folder` with copies of the real example data, to go into the site")
	archive := flag.String("zip", "", "also pack the site into this `file`")
	port := flag.Int("serve", -1, "then serve the site on this `port`; 0 picks a free one")
	flag.Parse()
	b.quick = b.quick || b.draft

	if err := run(&b, *out, *archive, *port); err != nil {
		fmt.Fprintln(os.Stderr, "build:", err)
		os.Exit(1)
	}
}

func run(b *builder, out, archive string, port int) error {
	if _, err := os.Stat("static/js/loader.js"); err != nil {
		return errors.New("run this from the root of the repository")
	}
	if err := b.build(); err != nil {
		return err
	}
	if err := b.files.write(out); err != nil {
		return err
	}
	if archive != "" {
		if err := b.files.zip(archive); err != nil {
			return err
		}
	}
	if port < 0 {
		return nil
	}
	return serve.Listen(os.DirFS(out), port, os.Stdout)
}

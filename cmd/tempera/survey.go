package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"tempera/app"
	"tempera/internal/numfmt"
	"tempera/internal/spec"
	"tempera/internal/survey"
	"tempera/sampler/analysis"
	"tempera/sampler/dataset"
)

// surveyJob is what a survey is asked to do.
type surveyJob struct {
	*specFlags
	setup                  analysis.Spec
	stars                  []survey.Star
	shard                  survey.Shard
	out                    string
	reports, replace, json bool
	// command is the flags that decide the results, for the index to quote.
	command string
}

// runSurvey fits each file, or each star of a catalogue, with one set-up.
func runSurvey(args []string, stdout, stderr io.Writer) error {
	j, err := parseSurvey(args, stderr)
	if err != nil {
		return err
	}
	folder, err := survey.Open(j.out, j.setup, j.stars, j.replace)
	if err != nil {
		return err
	}
	// A batch system ends a job with SIGTERM.
	ctx, restore := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer restore()
	return j.carryOut(ctx, folder, stdout, stderr)
}

func parseSurvey(args []string, stderr io.Writer) (*surveyJob, error) {
	fs := flag.NewFlagSet("tempera survey FILE... --out FOLDER", flag.ContinueOnError)
	fs.SetOutput(stderr)
	j, data := &surveyJob{specFlags: addRunFlags(fs), setup: analysis.Spec{Seed: 1}, shard: survey.Shard{Index: 1, Count: 1}}, addDataFlags(fs)
	j.add(spec.ModelFlags()...)
	saved := fs.String("spec", "", "a project `file` or a link, whose settings are used but not its data")
	each := fs.String("each", "", "the `column` that names the stars of a catalogue (default: each file is a star)")
	fs.Var(&j.shard, "shard", "fit only share `I/N` of the stars, with I from 1 to N")
	fs.StringVar(&j.out, "out", "", "the `folder` for the results; a survey that was begun in it goes on")
	fs.BoolVar(&j.reports, "reports", false, "write an HTML report of each star too")
	fs.BoolVar(&j.replace, "replace", false, "write over the results of another set-up")
	fs.BoolVar(&j.json, "json", false, "print one JSON object")
	paths, err := parseFlags(fs, args)
	switch {
	case err != nil:
		return nil, err
	case len(paths) == 0:
		return nil, errors.New("there are no data: name a file for each star, or a catalogue and --each COLUMN")
	case j.out == "":
		return nil, errors.New("a survey needs a folder for its results: add --out FOLDER")
	}
	if *saved != "" {
		if j.setup, err = openSpec(*saved); err != nil {
			return nil, err
		}
	}
	j.setup, err = j.changes.Apply(j.setup)
	if err != nil {
		return nil, err
	}
	if len(j.changes.Numbers()) > 1 {
		return nil, errors.New("a survey takes one number of planets, lines or changes, or auto")
	}
	j.command = surveyCommand(*saved, *each, data, j.changes)
	return j, j.list(paths, data, *each)
}

// list finds the stars, and lays the flags about data over the set-up.
func (j *surveyJob) list(paths []string, data *dataFlags, each string) (err error) {
	paths, err = surveyPaths(paths)
	if err != nil {
		return err
	}
	base, together := j.setup.Data, paths
	if each == "" {
		together = paths[:1]
	}
	j.setup.Data.Files = nil
	for _, path := range together {
		j.setup.Data.Files = append(j.setup.Data.Files, dataset.File{Name: filepath.Base(path)})
	}
	j.setup.Data, err = data.apply(j.setup.Data)
	if err != nil {
		return err
	}
	if each == "" {
		j.stars = starsOfFiles(paths, base, data)
		return nil
	}
	j.stars, err = starsOfCatalogues(paths, base, data, each)
	return err
}

func surveyCommand(saved, each string, data *dataFlags, changes spec.Changes) string {
	const longestValue = 200 // a link may hold a whole file
	words, given := []string{"tempera survey"}, slices.Concat([]givenFlag{{"spec", filepath.Base(saved)}, {"each", each}}, data.given)
	for _, c := range changes {
		given = append(given, givenFlag{c.Name, c.Text})
	}
	for _, f := range given {
		switch {
		case f.value == "" || f.name == "spec" && saved == "":
		case f.value == "true":
			words = append(words, "--"+f.name)
		case len(f.value) > longestValue:
			words = append(words, "--"+f.name, "…")
		default:
			words = append(words, "--"+f.name, shellWord(f.value))
		}
	}
	return strings.Join(words, " ")
}

// carryOut fits the shard's stars that are not done, and sums up those of all shards.
func (j *surveyJob) carryOut(ctx context.Context, folder *survey.Folder, stdout, stderr io.Writer) error {
	own := j.shard.Of(folder.Stars)
	left := slices.DeleteFunc(slices.Clone(own), func(s survey.Star) bool { return folder.Done(s) && (!j.reports || folder.HasReport(s)) })
	if len(left) < len(own) {
		fmt.Fprintf(stderr, "%d of %d stars are done already.\n", len(own)-len(left), len(own))
	}
	// A result that cannot be written ends the survey, since the next could not be either.
	working, giveUp := context.WithCancelCause(ctx)
	defer giveUp(nil)
	progress := newSurveyProgress(stderr, len(left))
	sideBySide(working, len(left), j.workers, func(i int) {
		defer progress.begin(left[i].Name)()
		kept, err := j.visit(working, folder, left[i])
		if err != nil {
			giveUp(err)
		} else if working.Err() == nil {
			progress.ended(folder.Entry(left[i]), kept)
		}
	})
	progress.stop()
	entries, err := folder.Summarise(app.SurveyTable, func(entries []survey.Entry) []byte { return app.SurveyIndex(entries, j.command) })
	switch counts := survey.Count(entries); {
	case ctx.Err() != nil:
		return errors.Join(fmt.Errorf("the survey was stopped with %d stars waiting; the same command goes on from there", counts[survey.Waiting]), err)
	case working.Err() != nil || err != nil:
		return cmp.Or(context.Cause(working), err)
	case counts[survey.Failed] == len(entries):
		return fmt.Errorf("no star could be fitted. %s: %s", printable(entries[0].Star), entries[0].Remarks[0])
	}
	return j.print(stdout, entries)
}

// visit fits a star and saves the result, or why there is none. kept says that an
// earlier result still holds. The error is that of writing.
func (j *surveyJob) visit(ctx context.Context, folder *survey.Folder, s survey.Star) (kept bool, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = folder.Fail(s, fmt.Errorf("a fault in Tempera ended the fit: %v", cause))
		}
	}()
	p, err := j.pose(s)
	if err != nil {
		return false, folder.Fail(s, err)
	}
	if !j.reports || folder.HasReport(s) {
		if kept, err := folder.Renew(s, p.Table()); kept {
			return true, err
		}
	}
	fit, err := solve(ctx, p, 0, io.Discard)
	if ctx.Err() != nil {
		return false, nil
	}
	var result, report []byte
	if err == nil {
		result, err = app.Export(fit, app.JSON, app.Choices{})
	}
	if err == nil && j.reports {
		report, err = app.Export(fit, app.Report, app.Choices{Title: s.Name, Mode: min(1, len(fit.Result.Modes))})
	}
	if err != nil {
		return false, folder.Fail(s, err)
	}
	return false, folder.Save(s, p.Table(), result, report)
}

func (j *surveyJob) pose(s survey.Star) (*analysis.Problem, error) {
	src, err := s.Load()
	if err != nil {
		return nil, err
	}
	in, err := dataset.Inspect(src, dataset.Kind(j.setup.Model.Kind))
	if in.Question == "where" && len(src.Where) == 0 {
		return nil, fmt.Errorf("%w, or fit them all with --each COLUMN", err)
	}
	if err != nil {
		return nil, err
	}
	own := j.setup
	own.Data = src
	return analysis.NewProblem(own, in.Table)
}

// print gives the number of stars with each verdict, and where to look.
func (j *surveyJob) print(stdout io.Writer, entries []survey.Entry) error {
	table, index := filepath.Join(j.out, survey.TableFile), filepath.Join(j.out, survey.IndexFile)
	rows, verdicts := "Verdict\tStars\n", map[string]int{}
	for i, count := range survey.Count(entries) {
		verdicts[survey.Verdict(i).String()] = count
		if count > 0 {
			rows += fmt.Sprintf("%s\t%s\n", survey.Verdict(i), numfmt.Count(count))
		}
	}
	if j.json {
		return json.NewEncoder(stdout).Encode(map[string]any{"stars": len(entries), "verdicts": verdicts, "table": table, "index": index})
	}
	_, err := fmt.Fprintf(stdout, "%s\nThe table is %s. %s lists the doubtful fits first.\n", aligned(rows), table, index)
	return err
}

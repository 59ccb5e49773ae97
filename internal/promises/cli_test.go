package promises

import (
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// The released flags, each with a value that it takes.
const (
	dataFlags   = "--unit=m/s --columns=x=1 --where=a=b --range=1,2 --sigma=1 --time-unit=h --shift=0 --decimal=. --dates=dmy"
	outputFlags = "--json --hdi --draws=d.csv --report=r.html --project=p.json --figures=f --solution=1 --table=t.tex"
	runFlags    = "--sampler=stretch --steps=9 --burn=9 --seed=9 --width=1 --width-of=a=1 --start=a=1 --precision=a=1 --walkers=9 " +
		"--ladder=uniform --rungs=9 --betas=1,0 --workers=1"
	modelFlags = "--model=rv --planets=1 --lines=1 --changes=auto --max-changes=2 --noise=none --trend=linear --stellar-mass=1 " +
		"--gp=quasiperiodic --shape=voigt --baseline=none --sign=either --formula=a*x --prior=a=fixed(1) --spec=p.json"
)

var flagsOf = map[string][]string{
	"read":     {dataFlags, "--model=rv --json"},
	"fit":      {dataFlags, outputFlags, runFlags, modelFlags},
	"compare":  {dataFlags, outputFlags, runFlags, modelFlags, "--odds=1,1"},
	"sample":   {outputFlags, runFlags, "--density=x"},
	"diagnose": {outputFlags, "--burn=1"},
	"serve":    {"--port=0"},
}

// commandLines are run in this order. What is recorded of each is the keys that it
// prints, and the set-up that it saves with --project.
var commandLines = []string{
	"read simulated-51Peg.txt --model rv",
	"fit simulated-HD2039.txt --model rv --planets 1 --unit m/s --noise scale --trend linear --stellar-mass 0.98 --shift 1 --range 0,3e6 " +
		"--prior P=loguniform(900,1500) --sampler metropolis --steps 200 --burn 100 --seed 3 --width-of P1=5 --start P1=1190 --project p.json",
	"fit simulated-weak-line.txt --model lines --lines 1 --shape lorentzian --baseline none --sign emission --sigma 1 " +
		"--sampler tempering --ladder geometric --rungs 3 --steps 200 --burn 100 --project p.json",
	"fit simulated-flare.txt --model counts --changes auto --max-changes 2 --steps 200 --project p.json",
	"fit simulated-decay.csv --formula a*exp(-x/3)+c --columns x=t,y=2 --where run=A --decimal . --dates dmy --steps 200 --project p.json",
	"compare simulated-flare.txt --model counts --changes 0,1 --odds 1,2 --steps 200",
	"sample two-peaks --sampler apt --betas 1,0.5,0.1 --width 2 --steps 200 --project p.json",
	"sample --density exp(-x^2-y^2) --sampler stretch --walkers 8 --steps 200 --workers 1 --draws d.csv --project p.json",
	"diagnose d.csv --burn 10",
}

// buildCommand gives a way to run tempera in a folder with the data files.
func buildCommand(t *testing.T) (run func(args ...string) ([]byte, error), dir string) {
	const source = "../../cmd/tempera"
	// Having looked at the sources, the test is not answered from Go's cache once they change.
	sources, err := filepath.Glob(source + "/*.go")
	check(t, err)
	for _, name := range sources {
		_, err := os.Stat(name)
		check(t, err)
	}
	dir = t.TempDir()
	check(t, os.CopyFS(dir, os.DirFS("testdata/data")))
	program := filepath.Join(dir, "tempera.exe")
	if out, err := exec.Command("go", "build", "-buildvcs=false", "-ldflags=-s -w", "-o", program, source).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	return func(args ...string) ([]byte, error) {
		var messages strings.Builder
		command := exec.Command(program, args...)
		command.Dir, command.Stderr = dir, &messages
		out, err := command.Output()
		if err != nil {
			return []byte(messages.String()), err
		}
		return out, nil
	}, dir
}

// Lists may change their length, and only some entries have these keys.
var (
	listIndex  = regexp.MustCompile(`\.\d+`)
	occasional = regexp.MustCompile(`^(modes|solutions|warnings|notes)|doubt|unconstrained|upperLimit`)
)

func TestCommandLines(t *testing.T) {
	run, dir := buildCommand(t)
	for command, groups := range flagsOf {
		for flag := range strings.FieldsSeq(strings.Join(groups, " ")) {
			// Help is reached only if the flag before it was understood.
			if out, err := run(command, flag, "-h"); err != nil {
				t.Errorf("tempera %s %s: %.200s", command, flag, out)
			}
		}
	}

	present := map[string]map[string]string{}
	for _, line := range commandLines {
		out, err := run(append(strings.Fields(line), "--json")...)
		if err != nil {
			t.Errorf("tempera %s: %s", line, out)
			continue
		}
		present[line] = printedKeys(t, out)
		if strings.Contains(line, "--project") {
			project, err := os.ReadFile(filepath.Join(dir, "p.json"))
			check(t, err)
			settings := leaves(t, project)
			maps.DeleteFunc(settings, func(path, _ string) bool { return path == "version" || strings.HasSuffix(path, ".content") })
			for path, value := range settings {
				present[line]["sets "+path] = value
			}
		}
	}
	for line, promised := range recordedFacts(t, "commands.json", present) {
		t.Run(line, func(t *testing.T) { keeps(t, promised, present[line]) })
	}
}

// printedKeys lists the paths in a command's JSON. A number that a short run cannot
// compute is null, which counts as printed.
func printedKeys(t *testing.T, out []byte) map[string]string {
	keys := map[string]string{}
	for path := range leaves(t, regexp.MustCompile(`":\s*null`).ReplaceAll(out, []byte(`":0`))) {
		if !occasional.MatchString(path) {
			keys["prints "+listIndex.ReplaceAllString(path, "[]")] = "yes"
		}
	}
	return keys
}

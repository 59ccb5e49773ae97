package notation

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"tempera/app/internal/mount"
	"tempera/internal/lazy"
	"tempera/internal/numfmt"
)

// Tolerance is how far a number may be from the true one: by so much, or by so many per cent of it.
type Tolerance struct {
	By       float64
	Relative bool
}

var usualTolerance = Tolerance{By: 5, Relative: true}

// Admits reports whether an answer is near enough.
func (t Tolerance) Admits(answer, value float64) bool {
	const rounding = 1e-12 // so that 1.1 is within 0.1 of 1
	limit := t.By
	if t.Relative {
		limit *= math.Abs(value) / 100
	}
	return math.Abs(answer-value) <= limit+rounding*math.Abs(value)
}

// Goal is a bound that a quantity must keep at the end of a challenge's run.
type Goal struct {
	Quantity string
	AtLeast  bool
	Bound    float64
}

// Met is false of NaN.
func (g Goal) Met(v float64) bool {
	return v == g.Bound || !math.IsNaN(v) && (v > g.Bound) == g.AtLeast
}

// Score grows as a value improves, and is 1 at the bound.
func (g Goal) Score(v float64) float64 {
	switch {
	case math.IsNaN(v):
		return 0
	case g.Bound > 0 && g.AtLeast:
		return max(v/g.Bound, 0)
	}
	// Elsewhere no ratio has a meaning, so the gain is measured in units of the bound.
	gain := (v - g.Bound) / max(math.Abs(g.Bound), 1)
	if !g.AtLeast {
		gain = -gain
	}
	if gain < 0 {
		return 1 / (1 - gain)
	}
	return 1 + gain
}

var (
	thousands  = lazy.NewRegexp(`^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$`)
	goalLine   = lazy.NewRegexp(`^([^<>=≥≤]+)(>=|<=|≥|≤)(.+)$`)
	choiceLine = lazy.NewRegexp(`^[-*] \[([ xX])\] +(\S.*)$`)
)

// ParseNumber reads a number as people type it: 1,200 and 0,64 too, and with any per cent sign ignored.
func ParseNumber(text string) (float64, error) {
	plain := strings.NewReplacer("−", "-", "%", "").Replace(strings.Join(strings.Fields(text), ""))
	if thousands.Get().MatchString(plain) {
		plain = strings.ReplaceAll(plain, ",", "")
	}
	v, err := strconv.ParseFloat(strings.Replace(plain, ",", ".", 1), 64)
	if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
		return 0, fmt.Errorf("“%.40s” is not a number such as 2.5 or 1e-3", text)
	}
	return v, nil
}

// direct takes a line such as "::: within 2" inside a block.
func (b *Block) direct(word string, rest []string) (err error) {
	text := strings.Join(rest, "")
	switch {
	case b.Kind == Number && word == "value":
		b.Value = text
	case b.Kind == Number && word == "within":
		b.Within.Relative = strings.HasSuffix(text, "%")
		b.Within.By, err = ParseNumber(text)
		if err == nil && b.Within.By <= 0 {
			err = errors.New("the tolerance must be above zero")
		}
	case b.Kind == Challenge && word == "goal":
		err = b.addGoal(text)
	case b.Kind == Challenge && word == "budget":
		err = b.setBudget(text)
	case b.Kind == Challenge && word == "vary":
		err = b.addKnob(rest)
	default:
		takes := map[Kind]string{Number: "value, within and answer", Challenge: "goal, budget, vary and answer", Figure: "nothing"}[b.Kind]
		if takes == "" {
			takes = "only answer"
		}
		err = fmt.Errorf("::: %.40s has no meaning here; this block takes %s", word, takes)
	}
	return err
}

func (b *Block) addGoal(text string) error {
	parts := goalLine.Get().FindStringSubmatch(text)
	if parts == nil {
		return errors.New("write a goal with >= or <=, as in ::: goal ess >= 200")
	}
	bound, err := ParseNumber(parts[3])
	b.Goals = append(b.Goals, Goal{Quantity: parts[1], AtLeast: parts[2] == ">=" || parts[2] == "≥", Bound: bound})
	return err
}

func (b *Block) setBudget(text string) error {
	v, err := ParseNumber(text)
	if err != nil || v < 1 || v > mostBudget {
		return fmt.Errorf("the budget is a number of evaluations, up to %s", numfmt.Count(mostBudget))
	}
	b.Budget = int(v)
	return nil
}

func (b *Block) checkQuestion(p Preset) error {
	if b.Kind == Predict {
		b.takeChoices()
	}
	switch {
	case b.Text == "":
		return errors.New("the question itself is missing")
	case b.Kind == Predict && len(b.Choices) == 1:
		return errors.New("a prediction needs two choices or more, or none for an answer in words")
	case b.Kind == Number:
		return b.checkNumber(p)
	case b.Kind == Challenge:
		return b.checkChallenge(p)
	}
	return nil
}

func (b *Block) takeChoices() {
	var rest []string
	for line := range strings.SplitSeq(b.Text, "\n") {
		if parts := choiceLine.Get().FindStringSubmatch(strings.TrimSpace(line)); parts != nil {
			b.Choices = append(b.Choices, Choice{Text: parts[2], Right: parts[1] != " "})
		} else {
			rest = append(rest, line)
		}
	}
	b.Text = strings.TrimSpace(strings.Join(rest, "\n"))
}

func (b *Block) checkNumber(p Preset) error {
	if b.Within == (Tolerance{}) {
		b.Within = usualTolerance
	}
	switch {
	case b.Value == "":
		return errors.New("say what the number is checked against, as in ::: value acceptance")
	case !p.Ends():
		return fmt.Errorf("the run must end, so give the set-up %.40s a length, such as &steps=5000", b.Preset)
	}
	return checkQuantity(b.Value, p)
}

func (b *Block) checkChallenge(p Preset) error {
	switch {
	case len(b.Goals) == 0:
		return errors.New("a challenge needs a goal, as in ::: goal ess >= 200")
	case len(b.Knobs) == 0:
		return errors.New("a challenge needs something to change, as in ::: vary width 0.01 to 100")
	case max(len(b.Goals), len(b.Knobs)) > mostSettings:
		return tooMany("goals, and as many settings, in a challenge", mostSettings)
	case b.Budget > 0 && p.Page != mount.Play:
		return errors.New("only the playground counts out a budget; give a fit a length, such as &steps=5000")
	case b.Budget == 0 && !p.Ends():
		return errors.New("the run must end, so give it a budget of evaluations, as in ::: budget 5000")
	}
	for _, goal := range b.Goals {
		if err := checkQuantity(goal.Quantity, p); err != nil {
			return err
		}
	}
	for i := range b.Knobs {
		if err := b.Knobs[i].fit(p); err != nil {
			return err
		}
	}
	return nil
}

package results

import (
	"errors"
	"slices"
	"strings"

	"tempera/app/internal/chainplot"
	"tempera/app/internal/export"
	"tempera/app/internal/work"
	"tempera/sampler/analysis"
)

// aboutFit declares a query that needs a finished run.
func aboutFit[Arg, Reply any](name string, answer func(*work.Fit, Arg) (Reply, error)) work.Query[Arg, Reply] {
	return work.NewQuery("results/"+name, func(b *work.Bench, arg Arg) (reply Reply, err error) {
		if b.Fit == nil || b.Fit.Draws.Len() == 0 {
			return reply, errors.New("the draws are no longer held; run again")
		}
		return answer(b.Fit, arg)
	})
}

var cornerQuery = aboutFit("corner", func(fit *work.Fit, c export.Choices) (chainplot.Corner, error) {
	return export.Corner(fit, strings.Split(c.Corner, export.NameSeparator), c), nil
})

type marginalArg struct {
	Choices   export.Choices
	Parameter string
	Projected bool
}

var marginalQuery = aboutFit("marginal", func(fit *work.Fit, arg marginalArg) (chainplot.Figure, error) {
	return export.Marginal(fit, max(0, fit.Draws.Column(arg.Parameter)), arg.Projected, arg.Choices), nil
})

type chainsArg struct {
	Mode      int
	Parameter string
	// Burn is the number of steps before the first draw.
	Burn int
}

type chainsReply struct {
	// Figures starts with the trace.
	Figures []chainplot.Figure
}

var chainsQuery = aboutFit("chains", func(fit *work.Fit, arg chainsArg) (chainsReply, error) {
	mode := fit.Result.Solution(arg.Mode)
	column := max(0, fit.Draws.Column(arg.Parameter))
	chains := chainplot.Follow(fit.Draws, column, mode, arg.Burn)
	reply := chainsReply{Figures: chains.Figures()}
	if reply.Figures != nil && fit.Draws.LogPosterior != nil {
		reply.Figures = append(reply.Figures, chainplot.Follow(fit.Draws, chainplot.LogPosterior, mode, arg.Burn).Trace())
	}
	return reply, nil
})

type fileArg struct {
	Format  export.Format
	Choices export.Choices
}

var fileQuery = aboutFit("file", func(fit *work.Fit, arg fileArg) ([]byte, error) {
	return export.File(fit, arg.Format, arg.Choices)
})

type drawsPart struct {
	Text []byte
	More bool
}

var drawsQuery = aboutFit("draws", func(fit *work.Fit, number int) (part drawsPart, err error) {
	part.Text, part.More = export.DrawsPart(export.Aligned(fit, 0), number)
	return part, nil
})

// openArg is one part of the files, counted from 0. The last says where each file ends.
type openArg struct {
	Part   []byte
	Number int
	Last   bool
	Files  []drawsExtent
	Burn   int
}

var openQuery = work.NewQuery("results/open", func(b *work.Bench, arg openArg) (*analysis.Result, error) {
	b.Received = append(b.Received[:min(arg.Number, len(b.Received))], arg.Part)
	if !arg.Last {
		return nil, nil
	}
	draws, result, err := export.OpenDrawsFiles(cutFiles(slices.Concat(b.Received...), arg.Files), arg.Burn, 0)
	b.Received = nil
	if err == nil {
		b.Fit = &work.Fit{Draws: draws, Result: result}
	}
	return result, err
})

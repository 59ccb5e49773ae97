package check

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// linesByFile returns, for each file, the lines that these rows came from.
func (s *study) linesByFile(rows []int) [][]int {
	numbers := make([][]int, max(1, len(s.Spec.Data.Files)))
	for _, row := range rows {
		file, line := 0, row+1
		if s.Table.Line != nil {
			file, line = s.Table.File[row], s.Table.Line[row]
		}
		for file >= len(numbers) {
			numbers = append(numbers, nil)
		}
		numbers[file] = append(numbers[file], line)
	}
	for file, list := range numbers {
		slices.Sort(list)
		numbers[file] = slices.Compact(list)
	}
	return numbers
}

// runs writes rising numbers, with three or more in a row as a range such as 40-45.
func runs(numbers []int) (texts []string) {
	for len(numbers) > 0 {
		length := 1
		for length < len(numbers) && numbers[length] == numbers[0]+length {
			length++
		}
		text := strconv.Itoa(numbers[0])
		if length > 2 {
			text += "-" + strconv.Itoa(numbers[length-1])
		} else {
			length = 1
		}
		texts, numbers = append(texts, text), numbers[length:]
	}
	return texts
}

// lines names rows as a reader finds them: "lines 12 and 40 of a.csv".
func (s *study) lines(rows []int) string {
	var parts []string
	byFile := s.linesByFile(rows)
	for file, lines := range byFile {
		if len(lines) == 0 {
			continue
		}
		part := plural(len(lines), "line") + " " + inWords(runs(lines)) + " of "
		if len(byFile) == 1 {
			part += "the file"
		} else {
			part += s.fileName(file)
		}
		parts = append(parts, part)
	}
	return inWords(parts)
}

func (s *study) fileName(file int) string {
	if files := s.Spec.Data.Files; file < len(files) && files[file].Name != "" {
		return files[file].Name
	}
	return fmt.Sprint("file ", file+1)
}

func (s *study) exclude(rows []int) Remedy {
	var flags []string
	byFile := s.linesByFile(rows)
	for file, lines := range byFile {
		list := strings.Join(runs(lines), ",")
		switch {
		case list == "":
		case len(byFile) == 1:
			flags = append(flags, "--exclude "+list)
		default:
			flags = append(flags, fmt.Sprintf("--exclude %d:%s", file+1, list))
		}
	}
	action := "Leave them out"
	if len(rows) == 1 {
		action = "Leave it out"
	}
	return Remedy{action, strings.Join(flags, " ")}
}

func (s *study) withoutInstrument(instrument int) Remedy {
	rows := slices.DeleteFunc(slices.Clone(s.order), func(row int) bool { return s.instrument(row) != instrument })
	return Remedy{"Leave out " + s.Table.Instruments[instrument], s.exclude(rows).Flags}
}

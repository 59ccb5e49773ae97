package main

import (
	"bytes"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func catalogueFile(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "catalogue.csv")
	content := "star,t,v,dv,set\nHD 1,1,5,1,a\nHD 2,3,0.25,0.5,a\nHD 2,5,oops,1,b\nHD 2,7,0.5,0.25,b\nHD 2,90,1,1,b\n"
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestReadAppliesTheDataFlags(t *testing.T) {
	var out bytes.Buffer
	args := []string{"read", catalogueFile(t), "--model", "rv", "--where", "star=HD 2", "--unit", "km/s", "--columns", "instrument=set,y=3", "--shift", "100", "--range", "100,110"}
	if err := run(append(args, "--json"), &out, io.Discard); err != nil {
		t.Fatal(err)
	}
	var got struct {
		Rows                  int
		X, Y, Sigma           []float64
		Instruments, Warnings []string
	}
	if err := json.Unmarshal(out.Bytes(), &got); err != nil {
		t.Fatal(err)
	}
	if got.Rows != 2 || !slices.Equal(slices.Concat(got.X, got.Y, got.Sigma), []float64{103, 107, 250, 500, 500, 250}) ||
		!slices.Equal(got.Instruments, []string{"a", "b"}) || len(got.Warnings) != 1 {
		t.Errorf("got %+v", got)
	}
	out.Reset()
	if err := run(args, &out, io.Discard); err != nil || !strings.Contains(out.String(), "Warning: Left out line 4") {
		t.Errorf("got %v and:\n%s", err, &out)
	}
}

func TestReadNamesTheFlagThatAnswersAQuestion(t *testing.T) {
	if err := run([]string{"read", catalogueFile(t)}, io.Discard, io.Discard); err == nil || !strings.Contains(err.Error(), "--where") {
		t.Errorf("got %v", err)
	}
}

func TestAQuestionListsTheChoicesWithTheirFlags(t *testing.T) {
	path := filepath.Join(t.TempDir(), "lab.txt")
	content := "#Worksheet\tLog\na\tb\tc\td\n9\t1\t5\t2\n3\t2\t6\t2\n7\t3\t8\t2\n#Worksheet\tFirst night\nrun\tdial\tgauge\troom\n1\t5\t3\t20\n1\t6\t4\t21\n1\t7\t9\t20\n"
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	err := run([]string{"read", path}, io.Discard, io.Discard)
	for _, want := range []string{"--from-table 'First night'", "--columns", "5 to 8"} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q is not in: %v", want, err)
		}
	}
	var out bytes.Buffer
	err = run([]string{"read", path, "--list", "--from-table", "First night", "--columns", "x=dial,y=gauge"}, &out, io.Discard)
	if err != nil || !strings.Contains(out.String(), "3 to 9    ← y") {
		t.Errorf("got %v and:\n%s", err, &out)
	}
}

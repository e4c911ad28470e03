//go:build linux

package promises

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"testing"
)

type oneImport struct{ *types.Package }

func (i oneImport) Import(string) (*types.Package, error) { return i.Package, nil }

// compile makes a public package p that may use an internal package in.
func compile(t *testing.T, internal, public string) []*types.Package {
	var compiled *types.Package
	for _, source := range [][2]string{
		{module + "internal/in", "package in; type Used int;" + internal},
		{module + "p", `package p; import "hellbox/internal/in"; var _ in.Used;` + public},
	} {
		files := token.NewFileSet()
		file, err := parser.ParseFile(files, "", source[1], 0)
		must(t, err)
		config := types.Config{Importer: oneImport{compiled}}
		compiled, err = config.Check(source[0], files, []*ast.File{file}, nil)
		must(t, err)
	}
	return []*types.Package{compiled}
}

func TestOnlyWhatBreaksACallerIsReported(t *testing.T) {
	const (
		hidden = "type H struct{ N int };"
		tape   = "type T struct{ A int }; func (T) M() {};"
		open   = "func F(t T) in.H { panic(0) };"
		rest   = "type I interface{ M() }; const C = 1;"
	)
	released := describeExports(compile(t, hidden, tape+open+rest), nil)
	for name, c := range map[string]struct {
		internal, public string
		breaks           bool
	}{
		"nothing changes":          {hidden, tape + open + rest, false},
		"things are added":         {"type H struct{ N, O int }; type G int", "type T struct{ A, B int }; func (T) M() {}; func (T) N() {}; func A() in.G { return 0 };" + open + rest, false},
		"a type moves":             {hidden + "type U struct{ A int }; func (U) M() {}", "type T = in.U; func F(u in.U) in.H { panic(0) };" + rest, false},
		"a type gets a new name":   {hidden, "type A struct{ A int }; func (A) M() {}; type T = A;" + open + rest, false},
		"a hidden type is renamed": {"type K struct{ N int }", tape + "func F(T) in.K { panic(0) };" + rest, false},
		"a hidden type is shown":   {hidden, tape + open + rest + "type H = in.H", false},
		"a function goes":          {hidden, tape + rest, true},
		"a parameter changes":      {hidden, tape + "func F(*T) in.H { panic(0) };" + rest, true},
		"a field changes":          {hidden, "type T struct{ A int64 }; func (T) M() {};" + open + rest, true},
		"a field is only lent":     {hidden, "type e struct{ A int }; type T struct{ e }; func (T) M() {};" + open + rest, true},
		"a method wants a pointer": {hidden, "type T struct{ A int }; func (*T) M() {};" + open + rest, true},
		"== no longer compiles":    {hidden, "type T struct{ A int; b []int }; func (T) M() {};" + open + rest, true},
		"a moved type is no alias": {hidden + "type U struct{ A int }; func (U) M() {}", tape + "func F(in.U) in.H { panic(0) };" + rest, true},
		"a hidden field goes":      {"type H struct{}", tape + open + rest, true},
		"an interface grows":       {hidden, tape + open + "type I interface{ M(); N() }; const C = 1", true},
		"a constant changes":       {hidden, tape + open + "type I interface{ M() }; const C = 2", true},
	} {
		today := describeExports(compile(t, c.internal, c.public), released)
		lost := slices.DeleteFunc(slices.Clone(released), func(fact string) bool { return slices.Contains(today, fact) })
		if c.breaks != (len(lost) > 0) {
			t.Errorf("when %s, what is lost is %q", name, lost)
		}
	}
}

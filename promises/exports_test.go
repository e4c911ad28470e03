//go:build linux

package promises

import (
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"reflect"
	"slices"
	"strings"
	"testing"
)

func TestExportedGoIsKept(t *testing.T) {
	t.Parallel()
	const file = "exports.txt"
	packages := publicPackages(t)
	eachRelease(t,
		func(r release) { r.writeFacts(file, describeExports(packages, nil)) },
		func(r release) { r.keeps(file, describeExports(packages, r.readFacts(file))) })
}

// publicPackages loads what another module could import, from the compiler's own output.
func publicPackages(t *testing.T) (packages []*types.Package) {
	list := exec.Command("go", "list", "-trimpath", "-export", "-deps", "-f", "{{if .Export}}{{.ImportPath}} {{.Name}} {{.Export}}{{end}}", "hellbox/...")
	list.Stderr = os.Stderr
	out, err := list.Output()
	must(t, err)
	compiled := map[string]string{}
	var public []string
	for line := range strings.Lines(strings.TrimSpace(string(out))) {
		words := strings.SplitN(strings.TrimSpace(line), " ", 3)
		if len(words) < 3 {
			continue
		}
		path, name := words[0], words[1]
		compiled[path] = words[2]
		if strings.HasPrefix(path, module) && name != "main" && !strings.Contains(path+"/", "/internal/") {
			public = append(public, path)
		}
	}
	loader := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(compiled[path]) })
	slices.Sort(public)
	for _, path := range public {
		loaded, err := loader.Import(path)
		must(t, err)
		packages = append(packages, loaded)
	}
	return packages
}

// A description lists exports, each as "SUBJECT: what it is".
type description struct {
	*speller
	facts facts
}

// describeExports describes the packages in the terms of a release, or in their own if there is none.
func describeExports(packages []*types.Package, released facts) facts {
	var exports []types.Object
	for _, p := range packages {
		for _, name := range p.Scope().Names() {
			if token.IsExported(name) {
				exports = append(exports, p.Scope().Lookup(name))
			}
		}
	}
	d := description{speller: newSpeller(exports, released)}
	for _, export := range exports {
		d.describe(export)
	}
	// Describing one hidden type may bring more to light.
	for i := 0; i < len(d.hidden); i++ {
		d.describeType(d.hidden[i], false)
	}
	return d.facts
}

func (d *description) state(subject, kind string, t types.Type, after string) {
	d.facts.add("%s: %s %s%s", subject, kind, d.spellFor(subject, t), after)
}

// firmwareVersion is the one constant whose purpose is to change.
const firmwareVersion = "firmware-spec.Version"

func (d *description) describe(export types.Object) {
	name := fullName(export)
	switch export := export.(type) {
	case *types.Const:
		value := " = " + export.Val().ExactString()
		if name == firmwareVersion {
			value = ""
		}
		d.state(name, "const", export.Type(), value)
	case *types.Var:
		d.state(name, "var", export.Type(), "")
	case *types.Func:
		d.state(name, "is", export.Type(), "")
	case *types.TypeName:
		named, _ := types.Unalias(export.Type()).(*types.Named)
		if named != nil && d.names[named.Obj()] == name {
			d.describeType(named.Obj(), true)
		} else {
			d.state(name, "alias", export.Type(), "")
		}
	}
}

// describeType says what can be done with a type. More can be done with a public one:
// it can be declared, and so implemented, filled in by key or made a map's key.
func (d *description) describeType(declared *types.TypeName, public bool) {
	name, t := d.names[declared], declared.Type()
	switch shape := t.Underlying().(type) {
	case *types.Struct:
		d.facts.add("%s: type struct", name)
		d.describeFields(name, t, shape, map[*types.Struct]bool{})
		if public {
			d.facts = append(d.facts, literalKeys(name, shape)...)
		}
	case *types.Interface:
		d.facts.add("%s: type interface", name)
		if public {
			// One more method would break those who implement it.
			d.facts.add("%s: needs %d methods", name, shape.NumMethods())
		}
	default:
		d.state(name, "type", shape, "")
	}
	if public && types.Comparable(t) {
		d.facts.add("%s: comparable", name)
	}
	d.describeMethods(name, t)
	d.describeMethods("(*"+name+")", types.NewPointer(t))
}

func (d *description) describeMethods(name string, t types.Type) {
	for method := range types.NewMethodSet(t).Methods() {
		if method.Obj().Exported() {
			d.state(name+"."+method.Obj().Name(), "method", method.Type(), "")
		}
	}
}

// describeFields takes in the fields that embedded structs lend to the outer type.
func (d *description) describeFields(name string, outer types.Type, shape *types.Struct, seen map[*types.Struct]bool) {
	seen[shape] = true
	for i := range shape.NumFields() {
		field := shape.Field(i)
		selected, _, _ := types.LookupFieldOrMethod(outer, true, nil, field.Name())
		if field.Exported() && selected == field {
			d.state(name+"."+field.Name(), "field", field.Type(), "")
			if key := reflect.StructTag(shape.Tag(i)).Get("json"); key != "" {
				d.facts.add("%s.%s: json %s", name, field.Name(), key)
			}
		}
		inner := field.Type().Underlying()
		if pointer, ok := inner.(*types.Pointer); ok {
			inner = pointer.Elem().Underlying()
		}
		lender, _ := inner.(*types.Struct)
		if field.Embedded() && lender != nil && !seen[lender] {
			d.describeFields(name, outer, lender, seen)
		}
	}
}

// literalKeys lists a struct's own fields, since a lent one cannot be a key in a literal.
func literalKeys(name string, shape *types.Struct) (keys facts) {
	for field := range shape.Fields() {
		if field.Exported() {
			keys.add("%s: literal key %s", name, field.Name())
		}
	}
	return keys
}

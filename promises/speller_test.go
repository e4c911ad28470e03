//go:build linux

package promises

import (
	"fmt"
	"go/types"
	"maps"
	"regexp"
	"slices"
	"strings"
)

const module = "hellbox/"

func fullName(object types.Object) string {
	if object.Pkg() == nil {
		return object.Name()
	}
	return strings.TrimPrefix(object.Pkg().Path(), module) + "." + object.Name()
}

// A speller writes types as a release knew them, wherever they are declared now.
// A public type is known by its exported name, which may have become an alias. A hidden
// type, which outsiders meet but cannot name, is known by where they meet it, and written <thus>.
type speller struct {
	// released is what the release says of each subject. It is empty while recording.
	released map[string]string
	names    map[*types.TypeName]string
	hidden   []*types.TypeName
	// subject is the one being spelt.
	subject string
}

func newSpeller(exports []types.Object, released facts) *speller {
	s := &speller{released: map[string]string{}, names: map[*types.TypeName]string{}}
	for _, fact := range released {
		subject, rest, _ := strings.Cut(fact, ": ")
		s.released[subject] += rest + "\n"
	}
	for _, export := range exports {
		declared, _ := export.(*types.TypeName)
		named, _ := types.Unalias(export.Type()).(*types.Named)
		if declared == nil || named == nil || !ours(named.Obj()) || named.TypeArgs().Len() > 0 {
			continue
		}
		name := fullName(declared)
		knownAs := strings.HasPrefix(s.released[name], "type ")
		if released == nil {
			knownAs = !declared.IsAlias() || s.names[named.Obj()] == ""
		}
		if knownAs {
			s.names[named.Obj()] = name
		}
	}
	return s
}

func ours(declared *types.TypeName) bool {
	return declared.Pkg() != nil && strings.HasPrefix(declared.Pkg().Path(), module)
}

var hiddenName = regexp.MustCompile(`<[\w/.-]+>`)

func (s *speller) name(declared *types.TypeName) string {
	if !ours(declared) {
		return fullName(declared)
	}
	if name, known := s.names[declared]; known {
		return name
	}
	candidates := hiddenName.FindAllString(s.released[s.subject], -1)
	if len(s.released) == 0 {
		candidates = []string{"<" + fullName(declared) + ">"}
	}
	taken := slices.Collect(maps.Values(s.names))
	for _, name := range candidates {
		if !slices.Contains(taken, name) {
			s.names[declared] = name
			s.hidden = append(s.hidden, declared)
			return name
		}
	}
	return "a type that the release lacks"
}

func (s *speller) spellFor(subject string, t types.Type) string {
	s.subject = subject
	return s.spell(t)
}

// spell leaves out the names of parameters, on which no caller depends.
func (s *speller) spell(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Basic:
		// A byte is a uint8, and a rune an int32.
		return types.Typ[t.Kind()].Name()
	case *types.Named:
		return s.name(t.Obj()) + s.list("[", slices.Collect(t.TypeArgs().Types()), "]")
	case *types.TypeParam:
		return fmt.Sprint("T", t.Index())
	case *types.Pointer:
		return "*" + s.spell(t.Elem())
	case *types.Slice:
		return "[]" + s.spell(t.Elem())
	case *types.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), s.spell(t.Elem()))
	case *types.Map:
		return "map[" + s.spell(t.Key()) + "]" + s.spell(t.Elem())
	case *types.Chan:
		return map[types.ChanDir]string{types.SendRecv: "chan ", types.SendOnly: "chan<- ", types.RecvOnly: "<-chan "}[t.Dir()] + s.spell(t.Elem())
	case *types.Signature:
		return s.signature(t)
	case *types.Struct:
		return "struct{" + spellMembers(s, slices.Collect(t.Fields())) + "}"
	case *types.Interface:
		if t.IsMethodSet() {
			return "interface{" + spellMembers(s, slices.Collect(t.Methods())) + "}"
		}
	}
	return t.String()
}

func (s *speller) signature(t *types.Signature) string {
	var constraints []types.Type
	for parameter := range t.TypeParams().TypeParams() {
		constraints = append(constraints, parameter.Constraint())
	}
	end := ")"
	if t.Variadic() {
		end = "...)"
	}
	return "func" + s.list("[", constraints, "]") + "(" + s.list("", typesOf(t.Params()), "") + end + s.list(" (", typesOf(t.Results()), ")")
}

func typesOf(tuple *types.Tuple) (all []types.Type) {
	for variable := range tuple.Variables() {
		all = append(all, variable.Type())
	}
	return all
}

// list leaves out the brackets if there is nothing between them.
func (s *speller) list(open string, all []types.Type, end string) string {
	if len(all) == 0 {
		return ""
	}
	var spelt []string
	for _, t := range all {
		spelt = append(spelt, s.spell(t))
	}
	return open + strings.Join(spelt, ", ") + end
}

func spellMembers[Member types.Object](s *speller, members []Member) string {
	var spelt []string
	for _, member := range members {
		spelt = append(spelt, member.Name()+" "+s.spell(member.Type()))
	}
	return strings.Join(spelt, "; ")
}

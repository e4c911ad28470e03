//go:build linux

package promises

import (
	"maps"
	"slices"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
)

// This holds today's description to the release's. The server's own tests hold its routes,
// types and answers to today's description.
func TestRoutesAreKept(t *testing.T) {
	t.Parallel()
	const file = "openapi.yaml"
	d := newDesk(t)
	d.startStation()
	served := d.ask("GET", file, "")
	today := parseAPI(t, served)
	eachRelease(t, func(r release) { r.write(file, served) }, func(r release) {
		was := parseAPI(r.T, r.read(file))
		for path, item := range was.Paths.Map() {
			for method := range item.Operations() {
				r.keepsRoute(method, path, item, today.Paths.Find(path))
			}
		}
		for name, scheme := range was.Components.SecuritySchemes {
			now := today.Components.SecuritySchemes[name]
			if now == nil || now.Value.Scheme != scheme.Value.Scheme || now.Value.Name != scheme.Value.Name {
				r.Errorf("signing in by %s has changed", name)
			}
		}
	})
}

func parseAPI(t *testing.T, text []byte) *openapi3.T {
	described, err := openapi3.NewLoader().LoadFromData(text)
	must(t, err)
	if described.Paths.Len() == 0 {
		t.Fatal("the description has no routes")
	}
	return described
}

func (r release) keepsRoute(method, path string, wasItem, nowItem *openapi3.PathItem) {
	route := method + " " + path
	if nowItem == nil || nowItem.GetOperation(method) == nil {
		r.Errorf("%s is gone", route)
		return
	}
	was, now := wasItem.GetOperation(method), nowItem.GetOperation(method)
	r.keepsSchema(route+" parameters", asObject(wasItem, was), asObject(nowItem, now), true)

	wasBody, nowBody := bodyOf(was), bodyOf(now)
	if nowBody.Required && !wasBody.Required {
		r.Errorf("%s now needs a body", route)
	}
	r.keepsContent(route+" body", wasBody.Content, nowBody.Content, true)

	for code, response := range was.Responses.Map() {
		if kept := now.Responses.Value(code); kept != nil {
			r.keepsContent(route+" answer "+code, response.Value.Content, kept.Value.Content, false)
		} else {
			r.Errorf("%s no longer answers %s", route, code)
		}
	}
}

// asObject gives a route's parameters the form of a body, so that one comparison serves both.
func asObject(item *openapi3.PathItem, operation *openapi3.Operation) *openapi3.Schema {
	object := openapi3.NewObjectSchema()
	for _, parameter := range slices.Concat(item.Parameters, operation.Parameters) {
		name := parameter.Value.In + ":" + parameter.Value.Name
		object.Properties[name] = parameter.Value.Schema
		if parameter.Value.Required {
			object.Required = append(object.Required, name)
		}
	}
	return object
}

func bodyOf(operation *openapi3.Operation) *openapi3.RequestBody {
	if operation.RequestBody == nil {
		return &openapi3.RequestBody{}
	}
	return operation.RequestBody.Value
}

func (r release) keepsContent(where string, was, now openapi3.Content, request bool) {
	for kind, media := range was {
		if now[kind] != nil {
			r.keepsSchema(where, media.Schema.Value, now[kind].Schema.Value, request)
		} else {
			r.Errorf("%s is no longer %s", where, kind)
		}
	}
}

// merged folds a schema's allOf into it.
func merged(schema *openapi3.Schema) *openapi3.Schema {
	whole := *schema
	whole.Properties = openapi3.Schemas{}
	maps.Copy(whole.Properties, schema.Properties)
	for _, part := range schema.AllOf {
		part := merged(part.Value)
		whole.Type = part.Type
		whole.Required = slices.Concat(whole.Required, part.Required)
		maps.Copy(whole.Properties, part.Properties)
	}
	return &whole
}

func (r release) keepsSchema(where string, was, now *openapi3.Schema, request bool) {
	was, now = merged(was), merged(now)
	if !slices.Equal(was.Type.Slice(), now.Type.Slice()) || was.Format != now.Format {
		r.Errorf("%s was %v %s, and is %v %s", where, was.Type.Slice(), was.Format, now.Type.Slice(), now.Format)
		return
	}
	for _, word := range was.Enum {
		if now.Enum != nil && !slices.Contains(now.Enum, word) {
			r.Errorf("%s can no longer be %v", where, word)
		}
	}
	if request {
		r.stillAccepts(where, was, now)
	}
	for name, property := range was.Properties {
		r.keepsPart(where+"."+name, property, now.Properties[name], request)
	}
	r.keepsPart(where+"[]", was.Items, now.Items, request)
	r.keepsPart(where+".*", was.AdditionalProperties.Schema, now.AdditionalProperties.Schema, request)
}

func (r release) keepsPart(where string, was, now *openapi3.SchemaRef, request bool) {
	switch {
	case was == nil:
	case now == nil:
		r.Errorf("%s is gone", where)
	default:
		r.keepsSchema(where, was.Value, now.Value, request)
	}
}

// stillAccepts fails if a request that was in order would now be refused, or mean something else.
func (r release) stillAccepts(where string, was, now *openapi3.Schema) {
	for _, name := range now.Required {
		if !slices.Contains(was.Required, name) {
			r.Errorf("%s now needs %s", where, name)
		}
	}
	raised := now.Min != nil && (was.Min == nil || *now.Min > *was.Min)
	lowered := now.Max != nil && (was.Max == nil || *now.Max < *was.Max)
	listed := now.Enum != nil && was.Enum == nil
	if raised || lowered || listed {
		r.Errorf("%s takes fewer values than it did", where)
	}
	if was.Default != nil && now.Default != was.Default {
		r.Errorf("the default of %s was %v, and is %v", where, was.Default, now.Default)
	}
}

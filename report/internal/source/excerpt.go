package source

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"path"
	"slices"
)

// Declaration is a type or a function as it stands in its file, with its comment.
type Declaration struct {
	File, Text string
}

// Declarations holds those of a package by name. A method's name has its type
// before it, as in queue.RunTo.
type Declarations map[string]Declaration

// Declare finds the types and functions of a package, in whichever file they are.
func Declare(files Files) (Declarations, error) {
	found := Declarations{}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		if path.Ext(name) != ".go" {
			continue
		}
		positions := token.NewFileSet()
		file, err := parser.ParseFile(positions, name, files[name], parser.ParseComments|parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		for _, decl := range file.Decls {
			names, comment := describe(decl)
			start := decl.Pos()
			if comment != nil {
				start = comment.Pos()
			}
			text := files[name][positions.Position(start).Offset:positions.Position(decl.End()).Offset]
			for _, declared := range names {
				found[declared] = Declaration{name, string(text)}
			}
		}
	}
	return found, nil
}

// Pick returns the named declarations in the given order.
func (d Declarations) Pick(names ...string) (picked []Declaration, err error) {
	for _, name := range names {
		declaration, ok := d[name]
		if !ok {
			return nil, fmt.Errorf("the simulator's source has no %s to list", name)
		}
		picked = append(picked, declaration)
	}
	return picked, nil
}

func describe(decl ast.Decl) (names []string, comment *ast.CommentGroup) {
	switch d := decl.(type) {
	case *ast.FuncDecl:
		if d.Recv == nil {
			return []string{d.Name.Name}, d.Doc
		}
		return []string{typeName(d.Recv.List[0].Type) + "." + d.Name.Name}, d.Doc
	case *ast.GenDecl:
		for _, spec := range d.Specs {
			if t, ok := spec.(*ast.TypeSpec); ok {
				names = append(names, t.Name.Name)
			}
		}
		return names, d.Doc
	}
	return nil, nil
}

// typeName is a receiver's type without its star and its type parameters.
func typeName(receiver ast.Expr) string {
	for node := range ast.Preorder(receiver) {
		if name, ok := node.(*ast.Ident); ok {
			return name.Name
		}
	}
	return ""
}

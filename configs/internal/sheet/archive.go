package sheet

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strconv"
	"strings"
)

// The limits of a workbook or a Word file. A few kilobytes of zip can unpack to
// gigabytes, and one cell in the last column makes a row of 16,384.
const (
	maxUnpacked = 50e6 // bytes
	maxCells    = 5_000_000
)

var errTooManyCells = errors.New("it spans more than 5 million cells")

// archive is a zip file of parts, which name each other in relationships (ECMA-376, part 2).
// archive/zip refuses a part that is longer than it claims, so the sizes can be trusted.
type archive struct {
	files                map[string]*zip.File // by their names in small letters
	tags, charts, series int                  // how many were read so far
}

func (a *archive) has(name string) bool { return a.files[strings.ToLower(name)] != nil }

// The usual names of the main part, for a file that does not say which it is.
const (
	workbookPart = "xl/workbook.xml"
	wordPart     = "word/document.xml"
)

// readArchive reads the formats that are zip files inside.
func readArchive(data []byte) (Document, error) {
	zipped, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return Document{}, fmt.Errorf("is not a readable xlsx or docx file (%w): save it again, or as CSV", err)
	}
	parts, unpacked := &archive{files: map[string]*zip.File{}}, 0.0
	for _, file := range zipped.File {
		name := strings.TrimPrefix(strings.ReplaceAll(file.Name, `\`, "/"), "/")
		if isPicture := strings.Contains(name, "/media/"); !isPicture { // which is never unpacked
			parts.files[strings.ToLower(name)] = file
			unpacked += float64(file.UncompressedSize64)
		}
	}
	if unpacked > maxUnpacked {
		return Document{}, fmt.Errorf("unpacks to %.0f MB, over the limit of %.0f MB: save the table alone as CSV",
			unpacked/1e6, maxUnpacked/1e6)
	}
	links, _ := parts.related("") // if they are damaged, the usual names may still do
	main := links.part("officeDocument", "")
	var document Document
	switch kind := parts.outermostTag(main); {
	case kind == "workbook" || parts.has(workbookPart):
		if kind != "workbook" {
			main = workbookPart
		}
		if document, err = readWorkbook(parts, main); err != nil {
			err = fmt.Errorf("is not a readable xlsx workbook (%w): save it again as xlsx or CSV", err)
		}
	case kind == "document" || parts.has(wordPart):
		if kind != "document" {
			main = wordPart
		}
		if document, err = readWord(parts, main); err != nil {
			err = fmt.Errorf("is not a readable Word file (%w): save it again as docx, or its table as CSV", err)
		}
	case parts.has("mimetype") || parts.has("content.xml"):
		err = errors.New("is an OpenDocument file (.ods, .odt): save it as xlsx, docx or CSV")
	case parts.has("xl/workbook.bin") || parts.has("Index/Document.iwa"):
		err = errors.New("is a binary workbook (.xlsb, .numbers): save it as xlsx or CSV")
	default:
		err = errors.New("is a zip file, but no xlsx workbook or Word report: unpack it first")
	}
	return document, err
}

// outermostTag tells what kind of part this is, such as "workbook". It leaves the part to be read.
func (a *archive) outermostTag(name string) (kind string) {
	name = strings.ToLower(name)
	start := archive{files: map[string]*zip.File{name: a.files[name]}}
	_ = start.walk(name, visitor{
		open:  func(tag xml.StartElement) { kind = cmp.Or(kind, tag.Name.Local) },
		close: func(string) error { return io.EOF },
	})
	return kind
}

// relationships are the parts that one part names.
type relationships struct {
	byID, byKind map[string]string
}

// related reads the relationships of a part, or those of the whole file for "".
func (a *archive) related(name string) (relationships, error) {
	folder, file := path.Split(name)
	links := relationships{map[string]string{}, map[string]string{}}
	err := a.walk(folder+"_rels/"+file+".rels", visitor{open: func(tag xml.StartElement) {
		target, isAbsolute := strings.CutPrefix(strings.ReplaceAll(attribute(tag, "Target"), `\`, "/"), "/")
		if !isAbsolute {
			target = path.Join(folder, target)
		}
		links.byID[attribute(tag, "Id")], links.byKind[path.Base(attribute(tag, "Type"))] = target, target
	}})
	return links, err
}

// part is the part of a kind, such as "styles", or the usual one if none is named.
func (r relationships) part(kind, usual string) string { return cmp.Or(r.byKind[kind], usual) }

// visitor is told of an XML part from start to end. Its functions may be nil.
type visitor struct {
	open  func(tag xml.StartElement)
	text  func(within, text string)
	close func(name string) error
}

// walk streams an XML part to a visitor. A part that is missing is empty. Each is
// read once, so that naming it many times cannot get around the limit.
func (a *archive) walk(name string, v visitor) error {
	name = strings.ToLower(name)
	file := a.files[name]
	if file == nil {
		return nil
	}
	delete(a.files, name)
	part, err := file.Open()
	if err != nil {
		return err
	}
	defer func() { _ = part.Close() }()

	const deepest = 200 // ten times what Word writes; each open tag takes memory
	var open []string
	for decoder := xml.NewDecoder(part); err == nil; {
		var token xml.Token
		token, err = decoder.Token()
		switch token := token.(type) {
		case xml.StartElement:
			if open = append(open, token.Name.Local); len(open) > deepest {
				return errors.New("its tags are nested too deeply")
			}
			if v.open != nil {
				v.open(token)
			}
		case xml.CharData:
			if v.text != nil && len(open) > 0 {
				v.text(open[len(open)-1], string(token))
			}
		case xml.EndElement:
			if open = open[:len(open)-1]; v.close != nil {
				err = v.close(token.Name.Local)
			}
		}
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

// attribute is the value of a tag's attribute, or "".
func attribute(tag xml.StartElement, name string) string {
	for _, a := range tag.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// wholeAttribute is an attribute that is a whole number, or 0.
func wholeAttribute(tag xml.StartElement, name string) int {
	n, _ := strconv.Atoi(attribute(tag, name))
	return n
}

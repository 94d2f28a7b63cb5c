package web

import (
	"errors"
	"fmt"
	"io"
	"net/http"

	"queuelab/configs/request"
)

// receive takes in a multipart form. It keeps all of it in memory, whereas
// ParseMultipartForm would put large files on the disk.
func receive(w http.ResponseWriter, r *http.Request) (request.Form, error) {
	const wrapping = 1e6 // bytes allowed for the fields and the headers of the parts
	r.Body = http.MaxBytesReader(w, r.Body, int64(uploadLimits.Megabytes*1e6+wrapping))
	form, err := readParts(r)
	if err == nil {
		// The server notices a closed tab only once the body has been read to its end.
		_, err = io.Copy(io.Discard, r.Body)
	}
	if _, over := errors.AsType[*http.MaxBytesError](err); over || len(form.Files) > uploadLimits.Files {
		return form, errTooLarge
	}
	return form, err
}

func readParts(r *http.Request) (request.Form, error) {
	form := request.Form{Fields: map[string]string{}}
	parts, err := r.MultipartReader()
	if err != nil {
		return form, fmt.Errorf("the request is not a form: %w", err)
	}
	for {
		part, err := parts.NextPart()
		if err == io.EOF { //nolint:errorlint // a wrapped EOF means that the form was cut short
			return form, nil
		} else if err != nil {
			return form, err
		}
		data, err := io.ReadAll(part)
		switch {
		case err != nil:
			return form, err
		case part.FileName() != "":
			form.Files = append(form.Files, request.File{Name: part.FileName(), Data: data})
		case len(data) > maxFieldBytes:
			tooLong := fmt.Errorf("this is over the limit of %d bytes in a field: shorten it", maxFieldBytes)
			return form, request.FieldError{Field: part.FormName(), Err: tooLong}
		default:
			form.Fields[part.FormName()] = string(data)
		}
	}
}

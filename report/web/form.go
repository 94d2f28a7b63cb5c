package web

import (
	"errors"
	"fmt"
	"io"
	"mime"
	"mime/multipart"

	"queuelab/configs/request"
)

// receive takes in a multipart form. It keeps all of it in memory, whereas
// ParseMultipartForm would put large files on the disk.
func receive(body io.Reader, contentType string) (request.Form, error) {
	const wrapping = 1e6 // bytes allowed for the fields and the headers of the parts
	limited := &io.LimitedReader{R: body, N: int64(uploadLimits.Megabytes*1e6 + wrapping)}
	form, err := readParts(limited, contentType)
	if err == nil {
		// The server notices a closed tab only once the body has been read to its end.
		_, err = io.Copy(io.Discard, limited)
	}
	if limited.N == 0 || len(form.Files) > uploadLimits.Files {
		return form, errTooLarge
	}
	return form, err
}

func readParts(body io.Reader, contentType string) (request.Form, error) {
	form := request.Form{Fields: map[string]string{}}
	kind, parameters, _ := mime.ParseMediaType(contentType)
	if kind != "multipart/form-data" {
		return form, errors.New("the request is not a form: send it as multipart/form-data")
	}
	parts := multipart.NewReader(body, parameters["boundary"])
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

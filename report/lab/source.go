package lab

import "queuelab/report/internal/doc"

// folders are those in the report's own.
func (Program) folders() []string { return []string{doc.FigureFolder} }

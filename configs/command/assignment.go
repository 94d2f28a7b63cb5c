package command

import (
	"path/filepath"

	"queuelab/configs/internal/param"
	"queuelab/configs/internal/sheet"
	"queuelab/configs/internal/submissions"
	"queuelab/configs/internal/suggest"
	"queuelab/configs/internal/tomlfile"
	"queuelab/configs/labs"
	"queuelab/configs/request"
)

var (
	labFlag = &param.Param{
		Name: "lab", Value: "FILE",
		Usage: "your own lab file, in place of an edition",
	}
	assignmentGroup = under("The assignment", editionFlag, labFlag)
)

// readAssignment reads what the students were asked to simulate.
func readAssignment(p *param.Set) submissions.Assignment {
	if p.UploadedLab != nil {
		return uploadedAssignment(p, *p.UploadedLab)
	}
	name, data := "the "+p.Text(editionFlag)+" edition", param.Get(p, editionFlag, labs.Edition)
	source := name
	if p.Has(labFlag) {
		var err error
		source, name = p.Text(labFlag), "the lab in "+filepath.Base(p.Text(labFlag))
		if p.Has(editionFlag) {
			p.Fail(labFlag, "--lab and --edition both name the assignment: give only one")
		} else if data, err = sheet.ReadFile(source, tomlfile.MaxMegabytes); err != nil {
			p.Fail(labFlag, "%s %w", source, err)
		}
	}
	if p.Err() != nil {
		return submissions.Assignment{}
	}
	noFlags := param.NewSet()
	noFlags.Warn = p.Warn
	lab, err := labs.Read(source, data, noFlags)
	if err != nil {
		p.Fail(labFlag, "%w", err)
		return submissions.Assignment{}
	}
	return submissions.AssignmentOf(name, lab)
}

// uploadedAssignment is readAssignment for a lab file that came with a form.
func uploadedAssignment(p *param.Set, file request.File) submissions.Assignment {
	if p.Has(editionFlag) {
		p.Fail(editionFlag, "a lab file and --edition both name the assignment: give only one")
	} else if err := sheet.CheckSize(file.Data, tomlfile.MaxMegabytes); err != nil {
		p.Fail(labFlag, "%s %w", file.Name, err)
	} else if lab, err := labs.ReadUploaded(file); err != nil {
		p.Fail(labFlag, "%w", err)
	} else {
		return submissions.AssignmentOf("the lab in "+file.Name, lab)
	}
	return submissions.Assignment{}
}

func shippedEditions() (all []suggest.Edition) {
	for _, name := range editionFlag.Choices {
		p := param.NewSet()
		p.Put(editionFlag, name)
		all = append(all, suggest.Edition{Name: name, Assignment: readAssignment(p)})
	}
	return all
}

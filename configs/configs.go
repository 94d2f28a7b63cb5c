// Package configs is the part of queuelab that reads. Its work is in the packages
// under it:
//
//   - request: what a person asked for, as plain checked values
//   - command: flags, arguments, prompts and help
//   - labs and scenarios: the two kinds of TOML file, and the shipped ones
//
// This package itself keeps the names that version 1.0 exported, for the programs
// that use them. Each stands for the name that it gives.
package configs

import (
	"queuelab/configs/request"
	"queuelab/queues/labwork"
	"queuelab/queues/marking"
)

// The requests, and what they hold.
//
//nolint:revive // each is documented where it is declared
type (
	Axis             = request.Axis
	Format           = request.Format
	GeneratorRequest = request.Generator
	Grading          = request.Grading
	Lab              = request.Lab
	Question         = request.Question
	Request          = request.Simulation
	Shipped          = request.Shipped
	SizeRequest      = request.Size

	Kind = labwork.Kind

	Claim      = marking.Claim
	Pins       = marking.Pins
	Reported   = marking.Reported
	Submission = marking.Submission
)

// The formats, the axes and the kinds of question.
const (
	Table    = request.Table
	CSV      = request.CSV
	JSON     = request.JSON
	Markdown = request.Markdown

	Rho     = request.Rho
	Lambda  = request.Lambda
	K       = request.K
	Servers = request.Servers
	Mu      = request.Mu
	C       = request.C
	L       = request.L

	Formulas  = labwork.Formulas
	Simulator = labwork.Simulator
	Buffer    = labwork.Buffer
	Draws     = labwork.Draws
	Runs      = labwork.Runs
	Curves    = labwork.Curves
	Overload  = labwork.Overload
)

// Package endtoend has only tests, those that take several packages at once:
//
//   - exact_test.go: simulated means meet their exact values
//   - settled_test.go: a mean that is far off comes with a warning
//   - advice_test.go: the advice in a message works when it is typed
//   - handin_test.go: a report's source folder builds, agrees with the report, and passes check
//   - imports_test.go: imports flow one way
//   - manual_test.go: the manual's links lead somewhere, and it lists every package
//
// Most type a command line and read what is printed; program_test.go runs it.
package endtoend

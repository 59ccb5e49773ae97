// Command walker does all that makes the runtime read its tables of functions: it grows
// a stack, collects garbage from deep within it, recovers from a panic and takes a trace.
package main

import "runtime"

func descend(depth int, kept []*int) int {
	if depth == 0 {
		runtime.GC()
		return 0
	}
	value := new(depth)
	return descend(depth-1, []*int{value}) + *kept[0]
}

func main() {
	println(descend(1000, []*int{new(0)}))
	defer func() {
		trace := make([]byte, 4096)
		println(recover().(error).Error(), string(trace[:runtime.Stack(trace, false)]))
	}()
	println(descend(1, nil))
}

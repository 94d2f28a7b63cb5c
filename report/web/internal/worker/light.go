//go:build js && light

package main

import "queuelab/report/web"

func work(site web.Site) { site.WorkLight() }

package random

import (
	"math"
	"slices"
	"strings"
)

type imlMachine struct{ machine }

// A pixel is 0xRRGGBB.
type pixel int32

// An image is held by a pointer, which is nil for no image.
type image struct {
	width, height int32
	pixels        []pixel
}

func evaluateIML(program sequence, trial int32) outcome {
	m := &imlMachine{machine{trial: trial, hoisted: true, spell: spellIML}}
	return m.evaluate(m, program)
}

func spellIML(v value) string {
	if x, ok := v.(float64); ok && !math.IsInf(x, 0) && !math.IsNaN(x) {
		return withPoint(spell(x))
	}
	return spell(v)
}

// enter makes every block a scope. That is exact for programs that use no
// variable after its block, and hide no global in one.
func (m *imlMachine) enter(bool) (leave func())   { return m.openScope() }
func (m *imlMachine) noResult(fn *function) value { return declaredResult(fn) }

func toInteger(v value) int32 {
	switch v := v.(type) {
	case float64:
		return truncate(v)
	case pixel:
		return int32(v)
	}
	return v.(int32)
}

func (m *imlMachine) convert(v value, to typ) value { return convert(v, to) }

// convert follows IML's rules, which Imagen 2.0 shares.
func convert(v value, to typ) value {
	if v == nil && to.isList() {
		return &list{element: to.element()}
	} else if v == nil {
		return map[typ]value{intType: int32(0), realType: 0.0, pixelType: pixel(0), stringType: "", imageType: (*image)(nil)}[to]
	}
	switch _, isReal := v.(float64); {
	case to == intType:
		return toInteger(v)
	case to == pixelType:
		return pixel(toInteger(v) & 0xffffff)
	case to == realType && !isReal:
		return float64(toInteger(v))
	}
	return v
}

func typeOf(v value) typ {
	switch v := v.(type) {
	case *list:
		return listOf(v.element)
	case int32:
		return intType
	case float64:
		return realType
	case pixel:
		return pixelType
	case string:
		return stringType
	}
	return imageType
}

// assign evaluates the image and the coordinates, then the value, and only then looks at the place.
func (m *imlMachine) assign(target, source *expr) value {
	channel := slices.Index(channels, target.text)
	if channel >= 0 {
		target = target.operands[0]
	}
	where := m.evalAll(target.operands)
	v := m.eval(source)
	if target.kind == variableExpr {
		b := m.names.find(target.text)
		b.value, v = m.store(b.value, channel, v)
		return v
	}
	if target.text == elementForm {
		place := elementAt(target, where)
		*place, v = m.store(*place, channel, v)
		return v
	}
	place := pixelAt(target, where)
	changed, v := m.store(*place, channel, v)
	*place = changed.(pixel)
	return v
}

// store returns what old becomes, and the value of the assignment. The channel is -1 for none.
func (m *imlMachine) store(old value, channel int, v value) (changed, result value) {
	if channel < 0 {
		v = m.convert(v, typeOf(old))
		return v, v
	}
	level := min(max(toInteger(v), 0), 255)
	return old.(pixel)&^(255<<(8*channel)) | pixel(level)<<(8*channel), level
}

func needImage(e *expr, v value) *image {
	if v.(*image) == nil {
		panic(fault(e, "no image.*"))
	}
	return v.(*image)
}

func pixelAt(e *expr, operands []value) *pixel {
	img, x, y := needImage(e, operands[0]), operands[1].(int32), operands[2].(int32)
	if x < 0 || x >= img.width || y < 0 || y >= img.height {
		panic(fault(e, `pixel \(%d, %d\) is outside the image, which is %d by %d`, x, y, img.width, img.height))
	}
	return &img.pixels[y*img.width+x]
}

func (m *imlMachine) apply(e *expr, args []value) value {
	if channel := slices.Index(channels, e.text); channel >= 0 {
		return toInteger(args[0]) >> (8 * channel) & 255
	}
	if strings.HasPrefix(e.text, "print ") {
		m.print(args...)
		return nil
	}
	switch e.text {
	case pixelForm:
		return *pixelAt(e, args)
	case widthForm:
		return needImage(e, args[0]).width
	case heightForm:
		return needImage(e, args[0]).height
	case "image::create":
		width, height := args[0].(int32), args[1].(int32)
		return &image{width, height, make([]pixel, width*height)}
	case "copy":
		img := needImage(e, args[0])
		return &image{img.width, img.height, slices.Clone(img.pixels)}
	}
	if _, ok := args[0].(*image); ok && (e.text == "==" || e.text == "!=") {
		return oneOrZero((args[0] == args[1]) == (e.text == "=="))
	}
	for i, v := range args {
		if p, ok := v.(pixel); ok {
			args[i] = int32(p)
		}
	}
	return oneOrZero(m.operate(e, args))
}

local say = ...
local g = love.graphics

local TEXT = "The AVATAR of Yo-Yo,  with twelve wavy\tfjords.\r\n\nSupercalifragilistic end "
for _, size in ipairs({ 12, 20, 32 }) do
    local font = g.newFont(size)
    say(font:getHeight(), font:getAscent(), font:getDescent(), font:getBaseline(), font:getWidth(TEXT))
    say(font:getWrap(TEXT, 150))
    say(font:getKerning("T", "o"), font:hasGlyphs("aö"), font:hasGlyphs("中"), font:getWidth(42))
end

local font = g.newImageFont("assets/letters.png", "abc ", 1)
say(font:getHeight(), font:getWidth("abc ab?"), font:hasGlyphs("d"))
for _, limit in ipairs({ 2, 5, 12, 30 }) do
    say(font:getWrap({ { 1, 0, 0 }, "ab  cab", { 0, 1, 0 }, "ba c\n" }, limit))
end
font:setLineHeight(1.5)
local text = g.newText(font, "ab\ncab")
say(font:getLineHeight(), text:getDimensions())
say(text:addf("ab ab ab", 20, "center", 5, 5), text:getWidth(), text:getHeight(), text:getWidth(1))

local bitmap = g.newFont("assets/letters.fnt")
say(bitmap:getHeight(), bitmap:getAscent(), bitmap:getWidth("ab ba"), bitmap:getKerning("a", "b"))

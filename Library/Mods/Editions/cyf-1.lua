-- Has the first edition's scripts give all the progress that later ones keep.
local Engine, environment = ...

local function upvalue(fn, wanted)
    for index = 1, 255 do
        local name, value = environment.debug.getupvalue(fn, index)
        if name == wanted or name == nil then return value end
    end
end

Engine.written = upvalue(environment.Files.writtenScript, "written")
Engine.realGlobals = upvalue(environment.shared.GetRealGlobal, "valuesOf")()

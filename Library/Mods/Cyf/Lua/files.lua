-- Files. A script reads the mod's and the defaults, and what it writes lies over them in the game's state, never on the disk.
-- Content is a string with one letter for each byte.

Files = {}

-- By the path in lower case: { path, content } for a file, { path } for a folder, and false for what was deleted.
local written = {}
Engine.written = written

local function isFile(path)
    local entry = written[path:lower()]
    if entry == nil then return native.hasFile(path) end
    return entry and entry.content ~= nil
end

-- All that lies below a folder.
local function below(folder)
    local paths, prefix = {}, folder:lower() .. "/"
    for _, path in ipairs(native.filesUnder(folder)) do
        if written[path:lower()] == nil then paths[#paths + 1] = path end
    end
    for key, entry in pairs(written) do
        if entry and key:sub(1, #prefix) == prefix then paths[#paths + 1] = entry.path end
    end
    return paths
end

local function isFolder(path)
    local entry = written[path:lower()]
    return entry and not entry.content or #below(path) > 0
end

-- A path starts in the mod, unless it is a whole one such as filePath gives.
local function locate(name)
    name = text(name, "a path"):gsub("\\", "/")
    name = (name:find("^/Mods/") or name:find("^/Default/")) and name or name:gsub("^/+", "")
    local path = native.locate(name) or error("the path \"" .. name .. "\" leads out of the mod")
    local default = native.locate(name, true)
    return not isFile(path) and default and isFile(default) and default or path
end

local function read(path)
    local entry = written[path:lower()]
    return isFile(path) and (entry and entry.content or native.readFile(path)) or error("there is no file " .. path)
end

local function write(path, content) written[path:lower()] = content and { path = path, content = content } or false end

-- A script that a script wrote, if there is one at a place.
function Files.writtenScript(name)
    local path = native.locate(name)
    local entry = path and written[path:lower()]
    return entry and entry.content and native.decode(entry.content)
end

local File, methods = class("file")

local function allow(self, mode)
    if not self.mode:find(mode) then error("the file " .. self.path .. " was not opened for " .. (mode == "r" and "reading" or "writing")) end
    return self.path
end

local function linesOf(self)
    local content = read(self.path)
    if self.content ~= content then
        self.content, self.lines = content, {}
        for line in (native.decode(content) .. "\n"):gmatch("([^\n]*)\n") do self.lines[#self.lines + 1] = line end
    end
    return self.lines
end

local function lineAt(self, index) return linesOf(self)[number(index)] or error("the file " .. self.path .. " has no line " .. index) end

local function editLine(self, index, replacement)
    local all = allow(self, "w") and lineAt(self, index) and lines(linesOf(self), "a file")
    if replacement then all[index] = replacement else table.remove(all, index) end
    write(self.path, native.encode(table.concat(all, "\n")))
end

function methods:ReadLine(index) return allow(self, "r") and lineAt(self, index) end
function methods:ReadLines() return allow(self, "r") and lines(linesOf(self), "a file") end
function methods:ReadBytes() return native.bytes(read(allow(self, "r"))) end
function methods:ReplaceLine(index, line) editLine(self, index, text(line, "a line")) end
function methods:DeleteLine(index) editLine(self, index, nil) end
function methods:Delete() write(allow(self, "w"), nil) end

function methods:Write(data, appends)
    write(allow(self, "w"), (flag(appends, true) and isFile(self.path) and read(self.path) or "") .. native.encode(text(data, "what is written")))
end

function methods:WriteBytes(bytes)
    local letters = {}
    for i, byte in ipairs(list(bytes, "the bytes")) do letters[i] = string.char(whole(byte) % 256) end
    write(allow(self, "w"), table.concat(letters))
end

function methods:Copy(name, overwrites)
    local path = locate(name)
    if isFile(path) and not overwrites then error("there is already a file " .. path) end
    write(path, read(self.path))
end

function methods:Move(name)
    methods.Copy(self, name)
    write(self.path, nil)
    self.path = locate(name)
end

File:property("lineCount", function(self) return isFile(self.path) and #linesOf(self) or 0 end)
File:property("openMode", function(self) return self.mode end)
File:property("filePath", function(self) return "/" .. self.path .. (isFolder(self.path) and "/" or "") end)

Files.methods = {}
local misc = Files.methods

function misc:OpenFile(name, mode)
    local file = { path = locate(name), mode = oneOf(mode or "rw", "a file's mode", "R W RW WR"):lower() }
    if file.mode == "r" then read(file.path) end
    return File:face(file)
end

function misc:FileExists(name) return isFile(locate(name)) end

function misc:DirExists(name) return isFolder(locate(name)) end

function misc:CreateDir(name)
    local path = locate(name)
    if isFolder(path) or isFile(path) then return false end
    written[path:lower()] = { path = path }
    return true
end

local function moveFolder(from, to)
    for _, path in ipairs(below(from)) do
        if to then written[(to .. path:sub(#from + 1)):lower()] = { path = to .. path:sub(#from + 1), content = isFile(path) and read(path) or nil } end
        write(path, nil)
    end
    write(from, nil)
    if to then written[to:lower()] = { path = to } end
    return true
end

function misc:MoveDir(name, newName) return isFolder(locate(name)) and not isFolder(locate(newName)) and moveFolder(locate(name), locate(newName)) end

function misc:RemoveDir(name, isForced) return isFolder(locate(name)) and (isForced or #below(locate(name)) == 0) and moveFolder(locate(name)) end

function misc:ListDir(name, listsFolders)
    local folder, found, seen = locate(name), {}, {}
    if not isFolder(folder) then error("there is no folder " .. folder) end
    for _, path in ipairs(below(folder)) do
        local first, rest = path:sub(#folder + 2):match("^([^/]*)(.*)$")
        if (rest ~= "" or not isFile(path)) == flag(listsFolders, false) and not seen[first:lower()] then found[#found + 1], seen[first:lower()] = first, true end
    end
    table.sort(found)
    return found
end

-- love.filesystem. The save directory is a table in the state, over the game's own files and the zips that it mounts.
local core = ...
local utf8 = require("utf8")
local native, own, check = core.native, core.native.own, core.check

local SOURCE, SAVE = "/sandbox-source", "/sandbox-saves"
local MAX_BYTES, MAX_FILES = 16 * 1024 * 1024, 4096
local MODIFIED = 1700000000

local filesystem = {}
local written = native.written
local mounts = {}
local identity = "game"
local requirePath = "?.lua;?/init.lua"
local FileData = core.class("FileData", "Data")

-- A path in its one spelling, or nil if it leaves the game.
local function normalize(path)
    path = check(path, "string")
    if not path:find("^[%w_][%w_ /%-]*%.?[%w_]+$") or path:find("//", 1, true) then
        local parts = {}
        for part in path:gmatch("[^/\\]+") do
            if part == ".." or part:find("[:%z]") or not utf8.len(part) then
                return nil
            elseif part ~= "." then
                parts[#parts + 1] = part
            end
        end
        path = table.concat(parts, "/")
    end
    return path
end

-- What is left of a path below a folder, or nil.
local function below(folder, path)
    if folder == "" or folder == path then
        return path:sub(#folder + 1)
    elseif path:sub(1, #folder + 1) == folder .. "/" then
        return path:sub(#folder + 2)
    end
end

local function statPlain(path, zip)
    local file = not zip and written[path]
    if file == true then
        return "directory"
    elseif file then
        return "file", #file
    end
    return native.stat(path, zip)
end

local function inside(mount, path)
    local rest = below(mount.point, path)
    return rest and normalize(mount.folder .. "/" .. rest)
end

-- Finds a path: its type and size, and then where it really is, in which zip if any.
local function locate(path)
    path = normalize(path)
    if not path then
        return nil
    end
    local kind, size = statPlain(path)
    if kind then
        return kind, size, path
    end
    for _, mount in ipairs(mounts) do
        local inner = inside(mount, path)
        if inner then
            kind, size = statPlain(inner, mount.zip)
        elseif below(path, mount.point) then
            kind = "directory"
        end
        if kind then
            return kind, size, inner, mount.zip
        end
    end
end

local function missing(path)
    return ("Could not open file %s. Does not exist."):format(path)
end

local function open(path)
    local kind, _, inner, zip = locate(path)
    if kind == "file" then
        return not zip and written[inner] and native.newBytes(written[inner]) or native.open(inner, zip)
    end
end

-- The resource and the name of a path, a File or any Data.
function core.resourceOf(source)
    if core.is(source, "Data") then
        local fields = own(source)
        return fields.resource or native.newBytes(source:__bytes()), fields.name or "data"
    end
    local path = core.is(source, "File") and source:getFilename() or source
    if type(path) ~= "string" and type(path) ~= "number" then
        core.raise("bad argument #1 (filename, File, or FileData expected)")
    end
    return open(path) or core.raise(missing(path)), tostring(path)
end

function core.readFile(path)
    local resource = open(path)
    if not resource then
        return nil, missing(path)
    end
    return native.readBytes(resource)
end

local function refusalToStore(path, size)
    local bytes, count = size, 1
    for other, file in pairs(written) do
        if other ~= path then
            bytes = bytes + #other + (file == true and 0 or #file)
            count = count + 1
        end
    end
    if bytes > MAX_BYTES or count > MAX_FILES then
        local problem = ("Could not write %s: a game may keep %d files and 16 MiB in Reprise."):format(path, MAX_FILES)
        core.warn(problem)
        return problem
    end
end

function core.writeFile(name, bytes, appends)
    local path = normalize(name)
    local folder = path and path:match("^(.*)/")
    if not path or path == "" or written[path] == true or folder and written[folder] ~= true then
        return false, ("Could not open file %s (not found)"):format(name)
    end
    bytes = appends and (written[path] or "") .. bytes or bytes
    local problem = refusalToStore(path, #bytes)
    if problem then
        return false, problem
    end
    written[path] = bytes
    return true
end

local function writer(appends)
    return function(path, source, size)
        local bytes = core.bytesOf(source, 2)
        return core.writeFile(path, size and bytes:sub(1, size) or bytes, appends)
    end
end

filesystem.write = writer(false)
filesystem.append = writer(true)

function core.newFileData(resource, name)
    return native.newObject(FileData, { resource = resource, name = name })
end

function filesystem.read(kind, path, size)
    if type(path) ~= "string" then
        kind, path, size = "string", kind, path
    end
    local bytes, problem = core.readFile(path)
    if not bytes then
        return nil, problem
    end
    bytes = size and size >= 0 and bytes:sub(1, size) or bytes
    return kind == "data" and core.newFileData(native.newBytes(bytes), path) or bytes, #bytes
end

function filesystem.newFileData(source, name)
    if name then
        return core.newFileData(native.newBytes(core.bytesOf(source)), check(name, "string", 2))
    elseif type(source) == "string" and locate(source) ~= "file" then
        return nil, missing(source)
    end
    return core.newFileData(core.resourceOf(source))
end

function FileData:getFilename()
    return own(self).name
end

function FileData:getExtension()
    return own(self).name:match("%.([^.]*)$") or ""
end

function filesystem.getInfo(path, filter, info)
    if type(filter) == "table" then
        info = filter
        filter = nil
    end
    local kind, size = locate(path)
    if not kind or filter and filter ~= kind then
        return nil
    end
    info = info or {}
    info.type = kind
    info.size = size or 0
    info.modtime = MODIFIED
    return info
end

function filesystem.getDirectoryItems(path)
    local names, seen = {}, {}

    local function add(name)
        if name and not seen[name] then
            seen[name] = true
            names[#names + 1] = name
        end
    end

    local function addFolder(folder, zip)
        for _, name in ipairs(native.list(folder, zip)) do
            add(name)
        end
        for other in pairs(zip and {} or written) do
            add((below(folder, other) or ""):match("^[^/]+"))
        end
    end

    path = normalize(path)
    if path then
        addFolder(path)
        for _, mount in ipairs(mounts) do
            add((below(path, mount.point) or ""):match("^[^/]+"))
            if inside(mount, path) then
                addFolder(inside(mount, path), mount.zip)
            end
        end
    end
    table.sort(names)
    return names
end

function filesystem.createDirectory(path)
    path = normalize(path)
    if not path then
        return false
    end
    for stop in (path .. "/"):gmatch("[^/]()/") do
        local folder = path:sub(1, stop - 1)
        if type(written[folder]) == "string" or not written[folder] and refusalToStore(folder, 0) then
            return false
        end
        written[folder] = true
    end
    return true
end

function filesystem.remove(path)
    path = normalize(path)
    if not path or not written[path] then
        return false
    end
    for other in pairs(written) do
        if other ~= path and below(path, other) then
            return false
        end
    end
    written[path] = nil
    return true
end

-- Compiles a script for some globals. One of the game's own is known by its path, and its text is not state.
function core.loadScript(path, globals)
    local kind, _, inner, zip = locate(path)
    if kind ~= "file" then
        return nil, missing(path)
    end
    local chunk, problem
    if zip or written[inner] then
        chunk, problem = load(core.readFile(path):gsub("^\239\187\191", ""), "@" .. path, "t", globals)
    else
        chunk, problem = loadfile(inner, "t", globals)
    end
    return chunk or core.raise("Syntax error: %s\n", problem)
end

function filesystem.load(path)
    return core.loadScript(path, core.currentGlobals())
end

-- The path within the game of one that a script has built from the folders that it was told of.
function core.localPath(path)
    return below(SOURCE, path) or below(SAVE .. "/" .. identity, path) or path
end

function filesystem.mount(archive, point, third)
    local mount = { name = archive, folder = "" }
    if type(point) == "string" and type(third) == "string" then
        point = third
    end
    if type(archive) == "string" then
        local kind, _, inner, zip = locate(core.localPath(archive))
        if not kind or archive == "" then
            return false
        end
        mount.zip = kind == "file" and open(core.localPath(archive)) or zip
        mount.folder = kind == "file" and "" or inner or ""
    else
        mount.zip = core.resourceOf(archive)
    end
    mount.point = normalize(point)
    if not mount.point or not pcall(native.list, "", mount.zip) then
        return false
    end
    filesystem.unmount(archive)
    table.insert(mounts, third == true and #mounts + 1 or 1, mount)
    return true
end

function filesystem.unmount(archive)
    for i, mount in ipairs(mounts) do
        if mount.name == archive then
            table.remove(mounts, i)
            return true
        end
    end
    return false
end

function filesystem.getSaveDirectory()
    return SAVE .. "/" .. identity
end

function filesystem.getRealDirectory(path)
    local kind, _, inner = locate(path)
    if not kind then
        return nil, "File does not exist on disk."
    end
    return written[inner] and SAVE .. "/" .. identity or SOURCE
end

function filesystem.getIdentity()
    return identity
end

-- A game has one save directory, whatever it calls it.
function filesystem.setIdentity(name)
    identity = check(name, "string")
end

function filesystem.getRequirePath()
    return requirePath
end

function filesystem.setRequirePath(path)
    requirePath = check(path, "string")
end

function filesystem.exists(path)
    return locate(path) ~= nil
end

function filesystem.isFile(path)
    return locate(path) == "file"
end

function filesystem.isDirectory(path)
    return locate(path) == "directory"
end

function filesystem.getSize(path)
    local kind, size = locate(path)
    if not kind then
        return nil, "File does not exist"
    end
    return size or 0
end

function filesystem.getLastModified(path)
    if not locate(path) then
        return nil, "File does not exist"
    end
    return MODIFIED
end

filesystem.isSymlink = core.constant(false)
filesystem.isFused = core.constant(false)
filesystem.getSource = core.constant(SOURCE)
filesystem.getSourceBaseDirectory = core.constant("/")
filesystem.getWorkingDirectory = core.constant(SOURCE)
filesystem.getExecutablePath = core.constant("/love")
filesystem.getUserDirectory = core.constant(SAVE .. "/")
filesystem.getAppdataDirectory = core.constant(SAVE .. "/")
core.setting(filesystem, "getCRequirePath", "setCRequirePath", "??")
core.setting(filesystem, "areSymlinksEnabled", "setSymlinksEnabled", true)

love.filesystem = filesystem

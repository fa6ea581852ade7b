-- The File type, and Lua's io library, which sees the same files.
local core = ...
local native, own, check = core.native, core.native.own, core.check

local filesystem = love.filesystem
local File = core.class("File", "Object")
local fileMode = core.enum("file open mode", { "c", "r", "w", "a" })

local function open(file, mode)
    fileMode(mode)
    if mode == "r" then
        local bytes, problem = core.readFile(file.path)
        if not bytes then
            return nil, problem
        end
        file.bytes = bytes
    elseif mode ~= "c" then
        local isWritten, problem = core.writeFile(file.path, "", mode == "a")
        if not isWritten then
            return nil, problem
        end
        file.bytes = core.readFile(file.path)
    end
    file.mode = mode
    file.position = mode == "a" and #file.bytes or 0
    return true
end

local function read(file, size)
    local bytes = file.bytes:sub(file.position + 1, size and size >= 0 and file.position + size or -1)
    file.position = file.position + #bytes
    return bytes
end

local function readLine(file)
    if file.position >= #file.bytes then
        return nil
    end
    local stop = file.bytes:find("\n", file.position + 1, true) or #file.bytes
    return (read(file, stop - file.position):gsub("\r?\n$", ""))
end

local function write(file, bytes)
    if file.mode ~= "w" and file.mode ~= "a" then
        return nil, "File is not opened for writing."
    end
    local contents = file.bytes:sub(1, file.position) .. bytes .. file.bytes:sub(file.position + #bytes + 1)
    local isWritten, problem = core.writeFile(file.path, contents)
    if not isWritten then
        return nil, problem
    end
    file.bytes = contents
    file.position = file.position + #bytes
    return true
end

local function close(file)
    local wasOpen = file.mode ~= "c"
    file.mode = "c"
    file.bytes = ""
    return wasOpen
end

local function newFile(class, path, mode)
    local file = { path = check(path, "string"), mode = "c", bytes = "", position = 0, buffer = { "none", 0 } }
    local isOpen, problem = open(file, mode or "c")
    if not isOpen then
        return nil, problem
    end
    return native.newObject(class, file)
end

function filesystem.newFile(path, mode)
    return newFile(File, path, mode)
end

function filesystem.lines(path)
    local file = newFile(File, path, "r") or core.raise("Could not open file %s. Does not exist.", path)
    return file:lines()
end

function File:open(mode)
    return open(own(self), mode)
end

function File:close()
    return close(own(self))
end

function File:read(kind, size)
    if type(kind) ~= "string" then
        kind, size = "string", kind
    end
    local file = own(self)
    if file.mode == "c" then
        return filesystem.read(kind, file.path, size)
    elseif file.mode ~= "r" then
        return nil, "File is not opened for reading."
    end
    local bytes = read(file, size)
    return kind == "data" and core.newFileData(native.newBytes(bytes), file.path) or bytes, #bytes
end

function File:write(source, size)
    return write(own(self), core.bytesOf(source):sub(1, size or -1))
end

function File:lines()
    local file = own(self)
    local reader = { bytes = core.readFile(file.path) or core.raise("Could not open file."), position = 0 }
    return function()
        return readLine(reader)
    end
end

function File:seek(position)
    local file = own(self)
    if file.mode == "c" or position < 0 then
        return false
    end
    file.position = position
    return true
end

function File:tell()
    return own(self).position
end

function File:isEOF()
    return own(self).position >= #own(self).bytes
end

function File:isOpen()
    return own(self).mode ~= "c"
end

function File:getMode()
    return own(self).mode
end

function File:getFilename()
    return own(self).path
end

function File:getExtension()
    return own(self).path:match("%.([^.]*)$") or ""
end

function File:getSize()
    return (filesystem.getSize(own(self).path))
end

function File:setBuffer(mode, size)
    own(self).buffer = { mode, size or 0 }
    return true
end

function File:getBuffer()
    return unpack(own(self).buffer)
end

File.flush = core.constant(true)

local Handle = { flush = core.constant(true), setvbuf = core.constant(true) }
Handle.__index = Handle

local function readFormat(file, format)
    if type(format) == "number" then
        return file.position < #file.bytes and read(file, format) or nil
    end
    local letter = format:match("^%*?(.)")
    if letter == "n" then
        return tonumber(read(file, #file.bytes:match("^%s*[%w.+%-]*", file.position + 1)))
    end
    return letter == "a" and read(file) or readLine(file)
end

function Handle:read(...)
    local results = ... and core.pack(...) or core.pack("l")
    for i = 1, results.n do
        results[i] = readFormat(own(self), results[i])
    end
    return unpack(results, 1, results.n)
end

function Handle:write(...)
    local file, text = own(self), table.concat({ ... })
    if file.path then
        local isWritten, problem = write(file, text)
        return isWritten and self, problem
    end
    -- Standard output takes whole lines.
    file.line = (file.line .. text):gsub("(.-)\n", function(line)
        print(line)
        return ""
    end)
    return self
end

function Handle:lines()
    return function()
        return readLine(own(self))
    end
end

function Handle:seek(whence, offset)
    local file = own(self)
    local origins = { set = 0, cur = file.position, ["end"] = #file.bytes }
    file.position = math.max(0, origins[whence or "cur"] + (offset or 0))
    return file.position
end

function Handle:close()
    close(own(self))
    return true
end

function core.newIo()
    local console = native.newObject(Handle, { line = "", bytes = "", position = 0 })
    local io = { stdin = console, stdout = console, stderr = console, flush = Handle.flush }
    local input, output = console, console

    function io.open(path, mode)
        if (mode or ""):find("^r.*%+") then
            core.refuse("io.open's mode r+")
        end
        local handle = newFile(Handle, core.localPath(check(path, "string")), (mode or "r"):sub(1, 1))
        if not handle then
            return nil, path .. ": No such file or directory", 2
        end
        return handle
    end

    function io.input(file)
        input = type(file) == "string" and assert(io.open(file)) or file or input
        return input
    end

    function io.output(file)
        output = type(file) == "string" and assert(io.open(file, "w")) or file or output
        return output
    end

    function io.lines(path)
        return (path and assert(io.open(path)) or input):lines()
    end

    function io.read(...)
        return input:read(...)
    end

    function io.write(...)
        return output:write(...)
    end

    function io.close(file)
        return (file or output):close()
    end

    function io.type(value)
        if type(value) == "userdata" and getmetatable(value) == Handle then
            return own(value).mode == "c" and "closed file" or "file"
        end
        return nil
    end

    return io
end

-- love.data, and the Data type. Its bytes are a resource, unless its type has __bytes to give them.
local core = ...
local native, own, check = core.native, core.native.own, core.check

local data = {}
local Data = core.class("Data", "Object")
local container = core.enum("container type", { "data", "string" })
local encoding = core.enum("encode format", { "hex", "base64" })
local compression = core.enum("compressed data format", { "lz4", "zlib", "gzip", "deflate" })

function Data:__bytes()
    return native.readBytes(own(self).resource)
end

function Data:getString()
    return self:__bytes()
end

function Data:getSize()
    return native.countBytes(own(self).resource)
end

function Data:clone()
    return native.newObject(getmetatable(self), core.copy(own(self)))
end

function Data:getPointer()
    core.refuse("Data:getPointer, which needs ffi,")
end

-- LÖVE too gives nil where there is no ffi.
Data.getFFIPointer = core.constant(nil)

local ByteData = core.class("ByteData", "Data")
local DataView = core.class("DataView", "Data")
local CompressedData = core.class("CompressedData", "Data")

function CompressedData:getFormat()
    return own(self).format
end

function core.bytesOf(value, position)
    return core.is(value, "Data") and value:__bytes() or check(value, "string", position)
end

function core.contain(kind, bytes)
    container(kind)
    return kind == "string" and bytes or native.newObject(ByteData, { resource = native.newBytes(bytes) })
end

local function slice(source, offset, size)
    local bytes = core.bytesOf(source)
    offset = offset or 0
    size = size or #bytes - offset
    if offset < 0 or size <= 0 or offset + size > #bytes then
        core.raise("Offset and size arguments must fit within the given Data's size.")
    end
    return { resource = native.newBytes(bytes:sub(offset + 1, offset + size)) }
end

function data.newByteData(source, offset, size)
    if type(source) == "number" then
        source = ("\0"):rep(source)
    end
    return native.newObject(ByteData, slice(source, offset, size))
end

function data.newDataView(source, offset, size)
    return native.newObject(DataView, slice(check(source, "Data"), offset, size))
end

local function toHex(letter)
    return ("%02x"):format(letter:byte())
end

local function fromHex(digits)
    return string.char(tonumber(#digits == 1 and digits .. "0" or digits, 16) or 0)
end

function data.encode(kind, format, source, lineLength)
    encoding(format)
    local bytes = core.bytesOf(source, 3)
    if format == "hex" then
        return core.contain(kind, (bytes:gsub(".", toHex)))
    end
    local text = native.toBase64(bytes)
    if lineLength and lineLength >= 4 then
        local lines = {}
        local step = lineLength - lineLength % 4
        for from = 1, #text, step do
            local line = text:sub(from, from + step - 1)
            lines[#lines + 1] = #line == step and line .. "\n" or line
        end
        text = table.concat(lines)
    end
    return core.contain(kind, text)
end

function data.decode(kind, format, source)
    encoding(format)
    local text = core.bytesOf(source, 3)
    if format == "hex" then
        return core.contain(kind, (text:gsub("^0[xX]", ""):gsub("..?", fromHex)))
    end
    text = text:gsub("[^%w+/]", "")
    text = #text % 4 == 1 and text:sub(1, -2) or text
    return core.contain(kind, native.fromBase64(text .. ("="):rep(-#text % 4)))
end

function data.hash(name, source)
    return native.hash(name, core.bytesOf(source, 2))
end

function data.compress(kind, format, source)
    container(kind)
    compression(format)
    local bytes = native.compress(format, core.bytesOf(source, 3))
    if kind == "string" then
        return bytes
    end
    return native.newObject(CompressedData, { resource = native.newBytes(bytes), format = format })
end

function data.decompress(kind, format, source)
    if core.is(format, "CompressedData") then
        source = format
        format = own(source).format
    end
    compression(format)
    return core.contain(kind, native.decompress(format, core.bytesOf(source, 3)))
end

love.data = data

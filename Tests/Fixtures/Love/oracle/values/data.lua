local say, fails = ...
local data = love.data

local text = ("the quick brown fox "):rep(40) .. "\0\255"
for _, name in ipairs({ "sha1", "sha256", "sha384", "sha512" }) do
    say(data.encode("string", "hex", data.hash(name, text)))
end
say(data.encode("string", "base64", "any carnal pleas"), data.encode("string", "base64", text:sub(1, 20), 8))
say(data.decode("string", "base64", "YW55\nIGNhcg=="), data.decode("data", "hex", "00ff41"):getString())
for _, format in ipairs({ "lz4", "zlib", "gzip", "deflate" }) do
    local packed = data.compress("data", format, text)
    say(packed:getFormat(), data.decompress("string", packed) == text)
    say(data.decompress("string", format, data.compress("string", format, text)) == text)
end
say(data.decompress("string", "zlib", data.decode("string", "hex", "789ccb48cdc9c90700062c0215")))
say(data.decompress("string", "lz4", data.decode("string", "hex", "190000001f610100005061616161" .. "61")))
say(fails(data.decompress, "string", "zlib", "junk"), fails(data.encode, "string", "rot13", ""))

local bytes = data.newByteData("hello world")
say(bytes:getSize(), bytes:clone():getString(), data.newDataView(bytes, 6, 5):getString())
say(data.newByteData(3):getString())
local format = "<bB>hI3<i4fds1zc4x"
local packed = data.pack("string", format, -2, 200, -300, 70000, -5, 1.5, 0.1, "len", "zero", "fix")
say(packed, data.unpack(format, packed))
say(data.getPackedSize("!4bi4d"), data.pack("data", "!4bi4", 1, 2):getSize(), fails(data.pack, "string", "B", 256))

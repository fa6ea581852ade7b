local say, fails = ...
local fs = love.filesystem

local function info(path)
    local found = fs.getInfo(path)
    return found and found.type, found and found.type == "file" and found.size
end

say(fs.getIdentity(), fs.getDirectoryItems("assets"), fs.getDirectoryItems("absent"), fs.getRequirePath())
say(info("assets/lines.txt"))
say(info("/assets/"))
say(info("absent"), fs.getInfo("assets", "file"), info("../oracle/main.lua"))
say(fs.read("assets/lines.txt"))
say(fs.read("assets/lines.txt", 3))
say(fs.read("absent"))
say(fs.read("data", "assets/lines.txt"):getExtension(), fs.newFileData("abc", "a.txt"):getFilename())
fs.write("windows.txt", "one\r\ntwo\n\nfour")
for line in fs.lines("windows.txt") do
    say(line)
end

say(fs.write("notes/a.txt", "x") or false, fs.createDirectory("notes/deep"), fs.write("notes/a.txt", "first"))
say(fs.append("notes/a.txt", " second"), fs.write("notes/b.txt", "cut here", 3), fs.read("notes/a.txt"))
say(fs.getDirectoryItems("notes"), fs.remove("notes"), fs.remove("notes/b.txt"), fs.remove("main.lua"))
say(fs.getRealDirectory("notes/a.txt") == fs.getSaveDirectory(), fs.getRealDirectory("main.lua") == fs.getSource())
fs.write("written.lua", "return 1 + ...")
fs.write("broken.lua", "return +")
say(fs.load("written.lua")(2), fails(fs.load, "broken.lua"), (fs.load("absent.lua")))

local file = fs.newFile("notes/c.txt")
say(file:isOpen(), file:open("w"), file:write("alpha\nbeta"), file:tell(), file:getMode(), file:close())
say(file:open("r"), file:read(3))
say(file:seek(6), file:isEOF(), file:read(), file:isEOF(), file:getSize(), file:getFilename(), file:close())
say((fs.newFile("absent", "r")))

fs.write("pack.zip", (fs.read("assets/pack.zip")))
say(fs.mount("pack.zip", "extra"), fs.getDirectoryItems("extra"), info("extra"), fs.read("extra/inner/note.txt"))
say(require("extra.zipped"), fs.unmount("pack.zip"), info("extra/zipped.lua"), fs.mount("notes/a.txt", "bad"))

local handle = assert(io.open(fs.getSaveDirectory() .. "/notes/d.txt", "w"))
handle:write("12 apples\n", "rest")
handle:close()
handle = assert(io.open(fs.getSaveDirectory() .. "/notes/d.txt"))
say(handle:read("*n", "*l"))
say(handle:read("*a"), handle:read(), handle:seek("set", 3), handle:read(3), io.type(handle), (io.open("absent")))

-- The Usher, once he has been spared. A file's variables last as long as the one who names it is on the map.
local hasSpoken = false

function onTalk()
    say(hasSpoken and "USHER_AGAIN" or "USHER")
    hasSpoken = true
end

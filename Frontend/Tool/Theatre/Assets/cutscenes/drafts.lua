-- The last pages that the Author threw away. Whichever ball of paper is opened holds the next of them.
local DRAFTS = 4

function onTalk()
    local read = getCounter("drafts read")
    setCounter("drafts read", read + 1)
    playSound("equip")
    say("DRAFT_" .. (read % DRAFTS + 1))
end

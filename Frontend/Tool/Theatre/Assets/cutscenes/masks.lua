-- A double act needs both halves.
function onTalk()
    if not getFlag("spared tragedy") then
        say("COMEDY_ALONE")
    elseif not getFlag("spared comedy") then
        say("TRAGEDY_ALONE")
    else
        say("MASKS")
    end
end

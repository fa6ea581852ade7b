namespace Reprise.Frontend.Controls;

/// <summary>Which controls of one device, by name, do each verb. No control does two, and each essential verb has one.</summary>
internal sealed class Bindings(Device device, string[][] byVerb)
{
    public Device Device => device;

    public IReadOnlyList<string> this[Verb verb] => byVerb[(int)verb];

    /// <summary>Takes the controls that were chosen for some verbs. The other verbs keep those of their defaults that are still free.</summary>
    /// <param name="device">Whose controls they are.</param>
    /// <param name="chosen">The choices.</param>
    /// <param name="warn">Hears of each choice that can't be kept.</param>
    public static Bindings Of(Device device, IReadOnlyDictionary<Verb, List<string>> chosen, Action<string> warn)
    {
        var lists = device.Verbs.Select(_ => new List<string>()).ToArray();
        foreach (var verb in device.AllVerbs.OrderBy(verb => !chosen.ContainsKey(verb)))
        {
            foreach (var control in (chosen.GetValueOrDefault(verb) ?? device.Defaults[verb]).Distinct())
            {
                var owner = Array.FindIndex(lists, list => list.Contains(control));
                if (owner < 0 && lists[(int)verb].Count < device.Slots)
                {
                    lists[(int)verb].Add(control);
                }
                else if (chosen.ContainsKey(verb))
                {
                    var reason = owner < 0
                        ? $"since it may have {device.Slots} at most"
                        : $"which {device.Verbs[owner].Name} has";
                    warn($"{device[verb].Name} goes without {control}, {reason}");
                }
            }
        }

        // No two verbs share a default, so one that has been given its own is never robbed of it.
        var verbs = device.AllVerbs.ToList();
        while (verbs.FindIndex(verb => device[verb].IsEssential && lists[(int)verb].Count == 0) is >= 0 and var bare)
        {
            var control = device.Defaults[(Verb)bare][0];
            Array.ForEach(lists, list => list.Remove(control));
            lists[bare].Add(control);
            warn($"{device.Verbs[bare].Name} needs a {device.Noun}, so it has {control}");
        }

        return new(device, Array.ConvertAll(lists, list => list.ToArray()));
    }

    public Verb? VerbOf(string? control) => Array.FindIndex(byVerb, controls => controls.Contains(control)) is >= 0 and var verb ? (Verb)verb : null;

    /// <summary>
    /// Puts a control in one of a verb's slots, or empties the slot. A verb that had the control gets in exchange what the slot held.
    /// Gives null if an essential verb would be left with nothing.
    /// </summary>
    public Bindings? With(Verb verb, int slot, string? control)
    {
        var displaced = this[verb].ElementAtOrDefault(slot);
        var lists = Array.ConvertAll(byVerb, controls => controls.Select(each => each == control ? displaced : each).ToList());
        lists[(int)verb].Add(null);
        lists[(int)verb][Math.Min(slot, this[verb].Count)] = control;
        var changed = new Bindings(device, Array.ConvertAll(lists, list => list.OfType<string>().ToArray()));
        return device.AllVerbs.Any(each => device[each].IsEssential && changed[each].Count == 0) ? null : changed;
    }
}

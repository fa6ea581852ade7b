using System.Runtime.CompilerServices;
using Reprise.Lua.Bindings;
using Reprise.Lua.Runtime;

namespace Reprise.Lua.Snapshots;

/// <summary>
/// Lets one Lua state hold the heaps of several versions of a game. A heap refers to native functions by number and to
/// pinned values by address, so each version has bindings of its own, made on top of those that all versions share.
/// </summary>
internal sealed class HeapVersions
{
    private readonly Machine machine;
    private readonly HeapRegion region;
    private readonly Func<object> current;
    private readonly Action? bind;
    private readonly Setup? shared;
    private readonly ConditionalWeakTable<object, Setup> setups = [];
    private object active;

    /// <summary>Takes what has been bound so far as shared, and binds the current version.</summary>
    /// <param name="machine">The machine.</param>
    /// <param name="region">Its heap.</param>
    /// <param name="current">Gives what stands for the state's version. It may read only regions that come before the heap.</param>
    /// <param name="bind">Binds what is the current version's own. Null if only the scripts differ between versions.</param>
    public HeapVersions(Machine machine, HeapRegion region, Func<object> current, Action? bind)
    {
        this.machine = machine;
        this.region = region;
        this.current = current;
        this.bind = bind;
        active = current();
        if (bind is not null)
        {
            shared = Capture();
            bind();
            setups.Add(active, Capture());
        }
    }

    /// <summary>Whether a version is being bound, which may pin values though the state is in use.</summary>
    public bool IsBinding { get; private set; }

    /// <summary>Makes a blank heap into the current version's.</summary>
    /// <exception cref="LuaException">That version's scripts raised an error as they were bound.</exception>
    public void Select()
    {
        var version = current();
        if (version == active)
        {
            return;
        }

        if (bind is null)
        {
            Follow();
        }
        else if (setups.TryGetValue(version, out var setup))
        {
            region.Replace(setup.Heap);
        }
        else
        {
            Bind(version);
        }
    }

    /// <summary>Puts the current version's bindings in place, for a heap that has just been restored.</summary>
    public void Follow()
    {
        var version = current();
        if (version == active)
        {
            return;
        }

        if (bind is not null)
        {
            Use(setups.TryGetValue(version, out var setup)
                ? setup
                : throw new InvalidOperationException("The snapshot is of a version that this game has neither started nor loaded."));
        }

        active = version;
        machine.Code.ForgetFiles();
    }

    private void Bind(object version)
    {
        active = version;
        machine.Code.ForgetFiles();
        Use(shared!);
        region.Replace(shared!.Heap);
        IsBinding = true;
        try
        {
            bind!();
            setups.Add(version, Capture());
        }
        finally
        {
            IsBinding = false;
        }
    }

    private Setup Capture() => new([.. machine.Natives], [.. machine.Classes], [.. machine.Heap.Pinned], region.Copy());

    private void Use(Setup setup)
    {
        machine.ReplaceNatives(setup.Natives);
        machine.Classes.Clear();
        machine.Classes.AddRange(setup.Classes);
        machine.Heap.ReplacePinned(setup.Pinned);
    }

    /// <summary>All that binding leaves behind.</summary>
    private sealed record Setup(Machine.Native[] Natives, ClassBinding[] Classes, LuaValue[] Pinned, byte[] Heap);
}

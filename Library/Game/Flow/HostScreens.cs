namespace Reprise.Game.Flow;

/// <summary>The names of the screens that the engine asks its host for. They show what a tick must not know, such as files.</summary>
public static class HostScreens
{
    /// <summary>The slots to save in.</summary>
    public const string Save = "save";

    /// <summary>The saves to load.</summary>
    public const string Load = "load";

    /// <summary>The title's Continue, which loads the newest save.</summary>
    public const string Continue = "continue";

    /// <summary>The lines that have been said.</summary>
    public const string History = "history";

    /// <summary>The submods, with their switches and settings.</summary>
    public const string Submods = "submods";

    /// <summary>The retries and the assists.</summary>
    public const string Practice = "practice";

    /// <summary>The player's settings.</summary>
    public const string Settings = "settings";

    /// <summary>The form that begins a game for several players on this machine.</summary>
    public const string LocalCoop = "local co-op";

    /// <summary>A player other than the first has asked for the title. Online, that player is offered to leave.</summary>
    public const string Leave = "leave";

    /// <summary>A player other than the first has asked to restart the scene, and should be told why nothing happened.</summary>
    public const string Restart = "restart";

    /// <summary>The mods in the player's folder. Only a host that runs mods has it.</summary>
    public const string Mods = "mods";
}

namespace Reprise.Core;

/// <summary>A file or a request can't be used. The message names the file, the place and the cause, and is meant for users.</summary>
/// <param name="message">What is wrong, and where.</param>
/// <param name="cause">The error underneath, if there is one.</param>
public class InputException(string message, Exception? cause = null) : Exception(message, cause);

/// <summary>A tick can't go on, through a fault in the game or its content. The message is meant for its author.</summary>
/// <param name="message">What is wrong.</param>
/// <param name="cause">The error underneath, if there is one.</param>
public class SimulationException(string message, Exception? cause = null) : Exception(message, cause);

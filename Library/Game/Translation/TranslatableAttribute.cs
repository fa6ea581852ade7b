namespace Reprise.Game.Translation;

/// <summary>
/// Puts every string in a type or a member that reads as prose in the template for translators. A game needs this
/// only for code outside its <c>RepriseStringsFolder</c>, which by default is the whole project.
/// </summary>
[AttributeUsage(
    AttributeTargets.Class | AttributeTargets.Struct | AttributeTargets.Constructor | AttributeTargets.Method
    | AttributeTargets.Property | AttributeTargets.Field)]
public sealed class TranslatableAttribute : Attribute;

namespace Byway.Robust.LookAhead;

internal enum HorizonKind
{
    Hops,
    Radius,
    Sight,
}

namespace Byway;

internal enum HorizonKind
{
    Hops,
    Radius,
    Sight,
}

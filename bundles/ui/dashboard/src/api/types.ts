// Short names for the types that scripts/api-types.js generates from openapi.json.
import type { components, paths } from '../../target/generated/api';

type Schemas = components['schemas'];

export type Access = Schemas['Access'];
export type Alarm = Schemas['Alarm'];
export type Alarms = Schemas['Alarms'];
export type Breach = Schemas['Breach'];
export type Change = Schemas['Change'];
export type ChangedLink = Schemas['ChangedLink'];
export type Delay = Schemas['Delay'];
export type DelayRecord = Schemas['Record'];
export type DelayRow = Schemas['DelayRow'];
export type Doctor = Schemas['Doctor'];
export type Evidence = Schemas['Evidence'];
export type ExplainedTraffic = Schemas['ExplainedTraffic'];
export type Filters = Schemas['Filters'];
export type Finding = Schemas['Finding'];
export type Hop = Schemas['Hop'];
export type Imported = Schemas['Import'];
export type Link = Schemas['Link'];
export type Links = Schemas['Links'];
export type Matches = Schemas['Matches'];
export type NetworkNode = Schemas['Node'];
export type Objective = Schemas['Objective'];
export type ObjectiveDefinition = Schemas['ObjectiveDefinition'];
export type ObjectiveReport = Schemas['ObjectiveReport'];
export type Path = Schemas['Path'];
export type PathPoint = Schemas['PathPoint'];
export type Paths = Schemas['Paths'];
export type Report = Schemas['Report'];
export type State = Schemas['State'];
export type Status = Schemas['Status'];

/** A number, or its digits where a double would lose some. */
export type Exact = Schemas['Count'];
export type Value = Schemas['Key'][string];
export type Range = Pick<Delay, 'from' | 'to'>;
export type AnalysedRange = Range & Pick<Links, 'intervalMillis'>;
export type Keyed = Pick<DelayRow, 'key' | 'names'>;

/** A node, with its interfaces where it is a hop or the end of a link. */
export type Endpoint = Pick<Hop, 'node' | 'names'> & Partial<Schemas['LinkStart'] & Schemas['LinkEnd']>;
export interface Ends {
  from: Endpoint | null;
  to: Endpoint;
}

type JsonOf<Route> = Route extends { get: { responses: { 200: { content: { 'application/json': infer Reply } } } } }
  ? Reply
  : never;
type Described = { [P in keyof paths as P extends `/${infer Name}` ? Name : never]: JsonOf<paths[P]> };

/** The reply of each GET route. */
export type Replies = Omit<Described, 'openapi.json'> & {
  'openapi.json': { components: { schemas: { Dimension: { enum: string[] } } } };
};

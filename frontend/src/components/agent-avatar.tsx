import { Avatar } from './identity';

export function AgentAvatar({ agent }: { agent: { name: string; avatar_url: string | null } }) {
  return agent.avatar_url ? (
    <img className="avatar" src={agent.avatar_url} alt="" />
  ) : (
    <Avatar name={agent.name} />
  );
}

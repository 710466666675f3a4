import { useQuery } from '@tanstack/react-query';
import { fetchAll } from './api';

export type Role = 'admin' | 'editor' | 'viewer';

export interface User {
  id: string;
  email: string;
  name: string;
  role: Role;
  disabled: boolean;
  created_at: string;
}

export interface Group {
  id: string;
  name: string;
  members: string[];
}

export function useUsers() {
  return useQuery({ queryKey: ['users'], queryFn: () => fetchAll<User>('/users') });
}

export function useGroups() {
  return useQuery({ queryKey: ['groups'], queryFn: () => fetchAll<Group>('/groups') });
}

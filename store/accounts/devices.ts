import type { Device } from '../../core/model/people.ts';
import type { Database } from '../database.ts';

/** The phones and browsers that take push messages. */
export class Devices {
  constructor(private readonly db: Database) {}

  get(id: number): Device | undefined {
    return this.db.get('SELECT * FROM devices WHERE id = ?', id);
  }

  ofUser(user: string): Device[] {
    return this.db.all('SELECT * FROM devices WHERE user = ? ORDER BY id', user);
  }

  /** A browser has one subscription, so a phone that changes hands stops getting its former user's alerts. */
  add(device: Omit<Device, 'id'>): Device {
    const { user, name, endpoint, p256dh, auth, createdAt } = device;
    const sql =
      'INSERT OR REPLACE INTO devices (user, name, endpoint, p256dh, auth, createdAt) VALUES (?, ?, ?, ?, ?, ?)';
    return { ...device, id: this.db.run(sql, user, name, endpoint, p256dh, auth, createdAt).id };
  }

  remove(id: number): void {
    this.db.run('DELETE FROM devices WHERE id = ?', id);
  }

  removeOfUser(user: string): void {
    this.db.run('DELETE FROM devices WHERE user = ?', user);
  }
}

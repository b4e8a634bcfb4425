import './base.css';
import DashboardFrame from './frame/DashboardFrame.vue';

window.pathdelay = DashboardFrame;
